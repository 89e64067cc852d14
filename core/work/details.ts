import { plural } from '#core/base/format.ts'
import type { FormResult, Problem } from '#core/base/problem.ts'
import { detailLimits, tidyLine, tidyParagraphs, tooLong } from '#core/base/text.ts'
import type { Limits } from '#core/site/api.ts'

/** The Describe step as typed. */
export type DetailsInput = { title: string; description: string; creator: string; tags: string }

export type Details = { title: string; description: string; creator: string; tags: string[] }

export const emptyDetails: DetailsInput = { title: '', description: '', creator: '', tags: '' }

const titleMissing: Problem = {
  code: 'title-missing',
  what: 'The work has no title.',
  why: 'People find and credit it by its title, and the record is permanent.',
  how: 'Type a title. “Untitled” will do.',
}

function checkTags(tags: string[]): Problem | undefined {
  const { tagCount, tagLength } = detailLimits
  if (tags.length <= tagCount) return tags.map((tag) => tooLong('A tag', tag, tagLength)).find(Boolean)
  return {
    code: 'too-many-tags',
    what: `There are ${tags.length} tags.`,
    why: `The record has room for ${tagCount}.`,
    how: `Remove ${plural(tags.length - tagCount, 'tag')}.`,
  }
}

function parseTags(text: string): string[] {
  const tags = new Map<string, string>()
  for (const part of text.split(/[,;、，\n]/)) {
    const tag = tidyLine(tidyLine(part).replace(/^#/, ''))
    if (tag && !tags.has(tag.toLowerCase())) tags.set(tag.toLowerCase(), tag)
  }
  return [...tags.values()]
}

export function parseDetails(
  input: DetailsInput,
  limits: Pick<Limits, 'titleLength' | 'descriptionLength'>,
): FormResult<Details, keyof Details> {
  const value: Details = {
    title: tidyLine(input.title),
    description: tidyParagraphs(input.description),
    creator: tidyLine(input.creator),
    tags: parseTags(input.tags),
  }
  const problems = {
    title: value.title ? tooLong('The title', value.title, limits.titleLength) : titleMissing,
    description: tooLong('The description', value.description, limits.descriptionLength),
    creator: tooLong('The name', value.creator, detailLimits.creatorLength),
    tags: checkTags(value.tags),
  }
  return Object.values(problems).some(Boolean) ? { problems } : { value, problems }
}
