import type { Address } from 'viem'
import { licenseNames, toLicenseKind } from '#core/license/describe-terms.ts'
import type { Asset } from '#core/work/asset.ts'
import type { Listing } from '#core/work/metadata/read-metadata.ts'
import type { Holding } from './portfolio.ts'

export const licenseFilterNames = { ...licenseNames, other: 'Other terms', none: 'No license on offer' }
export type LicenseFilter = keyof typeof licenseFilterNames

export const sortOrderNames = {
  newest: 'Newest first',
  oldest: 'Oldest first',
  title: 'By title',
  remixed: 'Most remixed',
  licensed: 'Most licensed',
}
export type SortOrder = keyof typeof sortOrderNames

export type WorkFilter = { search: string; order: SortOrder; offer?: LicenseFilter }

/** The kinds of license that a work offers now. Disabled terms offer nothing. */
export function getOfferedKinds({ licenses, unlistedLicenses }: Asset): LicenseFilter[] {
  const offers = new Set<LicenseFilter>(
    licenses.filter(({ disabled }) => !disabled).map(({ terms }) => (terms ? toLicenseKind(terms) : 'other')),
  )
  if (unlistedLicenses) offers.add('other')
  return offers.size > 0 ? [...offers] : ['none']
}

/** Without case or accents, so that "cafe" finds "Café". */
function fold(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/\p{Diacritic}/gu, '')
    .toLowerCase()
}

/** What a search and a sort need of a listing, worked out once. */
export type SearchEntry = { title?: string; words: string }

export function toSearchEntry({ title, description, creators, tags }: Listing): SearchEntry {
  return { title, words: fold([title, description, ...creators.map(({ name }) => name), ...tags].join('\n')) }
}

export function needsListings({ search, order }: WorkFilter): boolean {
  return search.trim() !== '' || order === 'title'
}

const collator = new Intl.Collator(undefined, { numeric: true })

/** Works of one transaction share a date, and their token ids tell them apart. */
export function newestFirst(a: Asset, b: Asset): number {
  return b.registeredAt - a.registeredAt || Number(b.tokenId - a.tokenId)
}

/** Filters and sorts. A work whose entry has not come is found by its id alone, and sorts last by title. */
export function filterWorks(
  holdings: readonly Holding[],
  { search, order, offer }: WorkFilter,
  entries: ReadonlyMap<Address, SearchEntry>,
): Holding[] {
  const wanted = fold(search).split(/\s+/).filter(Boolean)
  const isFound = ({ ipId }: Asset): boolean =>
    wanted.every(
      (word) =>
        entries.get(ipId)?.words.includes(word) || (word.length > 2 && ipId.toLowerCase().startsWith(word)),
    )
  const compare = {
    newest: newestFirst,
    oldest: (a, b) => newestFirst(b, a),
    remixed: (a, b) => b.remixCount - a.remixCount,
    licensed: (a, b) => b.licensesIssued - a.licensesIssued,
    title(a, b) {
      const [first, second] = [entries.get(a.ipId)?.title, entries.get(b.ipId)?.title]
      return first && second ? collator.compare(first, second) : Number(!first) - Number(!second)
    },
  } satisfies Record<SortOrder, typeof newestFirst>

  return holdings
    .filter(({ asset }) => (!offer || getOfferedKinds(asset).includes(offer)) && isFound(asset))
    .sort((a, b) => compare[order](a.asset, b.asset) || newestFirst(a.asset, b.asset))
}
