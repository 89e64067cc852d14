import { formatDate, shorten } from '#core/base/format.ts'
import type { Creator, Listing } from './metadata/read-metadata.ts'

export const untitled = 'Untitled work'

export function nameCreators(creators: Creator[]): string | undefined {
  const names = creators.flatMap(({ name, address }) => name ?? (address ? shorten(address) : []))
  return names.length ? new Intl.ListFormat('en').format(names) : undefined
}

/** Title, author, date, license and source: what an attribution needs. */
export function writeCreditLine(work: {
  listing: Pick<Listing, 'title' | 'creators'>
  registeredAt: number
  licenseNames: string[]
  url: string
}): string {
  const author = nameCreators(work.listing.creators)
  const licenses = [...new Set(work.licenseNames)].join('; ')
  return [
    `“${work.listing.title ?? untitled}”${author ? ` by ${author}` : ''}, registered ${formatDate(work.registeredAt)}.`,
    ...(licenses ? [`License: ${licenses}.`] : []),
    work.url,
  ].join(' ')
}
