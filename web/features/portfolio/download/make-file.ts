import { plural } from '#core/base/format.ts'
import { countGaps, type Edition, nameEdition } from './edition.ts'
import { writeHtml } from './write-html.tsx'

export function makeFile(edition: Edition): File {
  const name =
    nameEdition(edition)
      .toLowerCase()
      .match(/[\p{L}\p{M}\p{N}]+/gu)
      ?.join('-') ?? ''
  const stem = [[...name].slice(0, 40).join(''), 'portfolio'].filter(Boolean).join('-')
  return new File([writeHtml(edition)], `${stem}.html`, { type: 'text/html' })
}

/** What someone should know of the file before they pass it on. */
export function listShortcomings(edition: Edition): string[] {
  const { isComplete, lineage } = edition
  const { details, pictures } = countGaps(edition)
  return [
    !isComplete && 'Not every work had been found and read, so the list may be incomplete.',
    details > 0 && `The details of ${plural(details, 'work')} could not be fetched.`,
    pictures > 0 && `${plural(pictures, 'picture')} could not be included.`,
    !lineage && 'The lineage could not be read from the network.',
    lineage?.families.some(({ drawing }) => !drawing) && 'The graph could not be drawn, so it is a list.',
  ].filter((line) => typeof line === 'string')
}
