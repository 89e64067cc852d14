import { plural } from './format.ts'
import type { Problem } from './problem.ts'

const invisible = /[\p{White_Space}\p{Default_Ignorable_Code_Point}\p{Cc}]/gu
/** Control characters but tab and newline, and the overrides that can make text read backwards. */
const unprintable = /[^\P{Cc}\t\n]|[\u202a-\u202e\u2066-\u2069]/gu

function isBlank(text: string): boolean {
  return text.replace(invisible, '') === ''
}

/** Counts code points, as a person would count an emoji or a rare ideograph once. */
export function countCharacters(text: string): number {
  return [...text].length
}

export function tidyParagraphs(text: string): string {
  const tidy = text.normalize('NFC').replace(/\r\n?/g, '\n').replace(unprintable, '').trim()
  return isBlank(tidy) ? '' : tidy
}

export function tidyLine(text: string): string {
  return tidyParagraphs(text).replace(/[ \t\n]+/g, ' ')
}

export function truncate(text: string, characters: number): string {
  if (text.length <= characters) return text
  const kept = [...text.slice(0, characters * 2 + 1)]
  return kept.length <= characters ? text : `${kept.slice(0, characters - 1).join('')}…`
}

export const detailLimits = { creatorLength: 100, tagLength: 40, tagCount: 20 }

export function tooLong(subject: string, text: string, limit: number): Problem | undefined {
  const excess = countCharacters(text) - limit
  if (excess <= 0) return undefined
  return {
    code: 'text-too-long',
    what: `${subject} is too long.`,
    why: `The record has room for ${plural(limit, 'character')} here.`,
    how: `Shorten it by ${plural(excess, 'character')}.`,
  }
}
