import type { Problem } from '#core/base/problem.ts'
import { tidyLine, truncate } from '#core/base/text.ts'

export const extraLimits = { count: 10, nameLength: 100 }

export const tooManyExtras: Problem = {
  code: 'too-many-extras',
  what: `A work can carry ${extraLimits.count} extra files.`,
  why: 'These would make more, so none of them was added.',
  how: 'Choose fewer, or zip them into one.',
}

/** A file's name as it can be shown or published: no folders, nothing that turns text around, and not endless. */
export function tidyFileName(name: string): string {
  const bare = tidyLine(
    name
      .replace(/\p{Cs}/gu, '')
      .split(/[\\/]/)
      .at(-1) ?? '',
  )
  const extension = /\.[a-z0-9]{1,10}$/i.exec(bare)?.[0] ?? ''
  const stem = bare.slice(0, bare.length - extension.length)
  return truncate(stem, extraLimits.nameLength - extension.length) + extension || 'Unnamed file'
}
