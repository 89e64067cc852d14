import { plural } from './format.ts'
import type { Problem } from './problem.ts'
import { countCharacters } from './text.ts'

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
