import { parseUrl } from '#core/base/parse-url.ts'
import type { FormResult, Problem } from '#core/base/problem.ts'
import { tidyLine, tooLong } from '#core/base/text.ts'

export type Trait = { name: string; value: string }

/** A work's link and traits, as typed. */
export type LinkAndTraitsInput = { link: string; traits: string }

export type LinkAndTraits = { externalUrl?: string; traits?: Trait[] }

export const emptyLinkAndTraits: LinkAndTraitsInput = { link: '', traits: '' }

export const traitLimits = { count: 50, nameLength: 100, valueLength: 500 }

const maxLinkLength = 2048

const linkInvalid: Problem = {
  code: 'work-link-invalid',
  what: 'That is not the address of a web page.',
  why: 'The link is published for good, and visitors must be able to follow it.',
  how: 'Copy it from your browser’s address bar, with no name or password in it.',
}

const traitsInvalid: Problem = {
  code: 'work-traits-invalid',
  what: 'These traits cannot be read.',
  why: `The record has room for ${traitLimits.count}, each with a name and a value.`,
  how: 'Write one to a line, such as “Medium: Oil on linen”.',
}

/** An http(s) address that a visitor may be offered. One with a user name could pass for another host. */
export function parseExternalUrl(text: string): string | undefined {
  const url = text.length <= maxLinkLength ? parseUrl(text.trim()) : undefined
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) return undefined
  return url.href.length <= maxLinkLength ? url.href : undefined
}

function checkTrait({ name, value }: Trait): Problem | undefined {
  if (!name || !value) return traitsInvalid
  return (
    tooLong('A trait’s name', name, traitLimits.nameLength) ??
    tooLong('A trait’s value', value, traitLimits.valueLength)
  )
}

export function parseLinkAndTraits(
  input: LinkAndTraitsInput,
): FormResult<LinkAndTraits, keyof LinkAndTraitsInput> {
  const link = tidyLine(input.link)
  const externalUrl = parseExternalUrl(/^[^\s:/]+\.[^\s:/]+(\/|$)/.test(link) ? `https://${link}` : link)
  const traits = input.traits
    .split('\n')
    .filter(tidyLine)
    .map((line) => {
      const [, name = '', value = ''] = /^([^:：]*)[:：](.*)$/s.exec(line) ?? []
      return { name: tidyLine(name), value: tidyLine(value) }
    })
  const problems = {
    link: link && !externalUrl ? linkInvalid : undefined,
    traits: traits.length > traitLimits.count ? traitsInvalid : traits.map(checkTrait).find(Boolean),
  }
  if (problems.link || problems.traits) return { problems }
  return { value: { externalUrl, traits: traits.length > 0 ? traits : undefined }, problems }
}
