import type { Address } from 'viem'
import { shorten } from '#core/base/format.ts'
import { toMediaKind } from '#core/base/media-type.ts'
import type { Drawing } from '#core/lineage/diagram.ts'
import type { Family, Lineage } from '#core/lineage/lineage.ts'
import type { Holding } from '#core/portfolio/portfolio.ts'
import type { Network } from '#core/rpc/network.ts'
import type { CheckedListing } from '#core/work/metadata/fetch-listing.ts'
import type { Listing } from '#core/work/metadata/read-metadata.ts'

export type Portfolio = { address: Address; holdings: Holding[]; isComplete: boolean }

/** Everything that goes into the file. Pictures and fonts are data URIs. */
export type Edition = Portfolio & {
  network: Network
  /** The site that made the file. */
  origin: string
  /** Seconds since 1970. */
  madeAt: number
  listings: Map<Address, CheckedListing>
  pictures: Map<Address, string>
  /** The small pictures in the graph. */
  icons: Map<Address, string>
  /** Absent when it could not be read. A family has no drawing when it could not be laid out. */
  lineage?: Lineage & { families: { family: Family; drawing?: Drawing }[] }
  fonts: { family: string; style: string; uri: string }[]
}

export function findPicture(listing: Listing | undefined): string | undefined {
  return listing?.image ?? (toMediaKind(listing?.mediaType) === 'image' ? listing?.mediaUrl : undefined)
}

/** As on the page: the name that the wallet gave itself in the newest work that it still holds. */
export function nameEdition({ address, holdings, listings }: Edition): string {
  const newest = holdings.find(({ status }) => status === 'own')
  const checked = newest && listings.get(newest.asset.ipId)
  const creators = checked?.integrity === 'mismatched' ? [] : checked?.listing.creators
  return creators?.find((creator) => creator.address === address)?.name ?? shorten(address)
}

/** What the file should have and does not, because a service did not answer. */
export function countGaps({ holdings, listings, pictures }: Edition): { details: number; pictures: number } {
  const works = holdings.map(({ asset: { ipId } }) => ({ ipId, checked: listings.get(ipId) }))
  return {
    details: works.filter(({ checked }) => checked?.integrity === 'unreachable').length,
    pictures: works.filter(({ ipId, checked }) => findPicture(checked?.listing) && !pictures.has(ipId))
      .length,
  }
}
