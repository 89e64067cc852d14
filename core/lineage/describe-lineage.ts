import { formatShare, plural, shorten } from '#core/base/format.ts'
import { toLicenseKind } from '#core/license/describe-terms.ts'
import type { License } from '#core/license/terms.ts'
import { nameCreators, untitled } from '#core/work/credit-line.ts'
import type { Integrity } from '#core/work/metadata/check-hash.ts'
import type { Listing } from '#core/work/metadata/read-metadata.ts'
import type { Edge, Lineage, LineageWork } from './lineage.ts'

export type Caption = { title: string; byline: string }

/** The licenses' names, short enough for an edge. */
const shortNames: Record<License['kind'], string> = {
  reserved: 'By permission',
  'social-remix': 'Non-commercial remix',
  'commercial-use': 'Commercial use',
  'commercial-remix': 'Commercial remix',
}

export function describeEdge({ terms }: Edge): { license: string; royalty: string } {
  if (!terms) return { license: 'Terms not readable', royalty: 'royalty unknown' }
  const share = terms.commercialRevShare
  return {
    license: shortNames[toLicenseKind(terms)],
    royalty: share > 0 ? `${formatShare(share)} royalty` : 'no royalty',
  }
}

/** `checked` is absent until the work's metadata has been fetched. */
export function describeWork(
  { ipId, asset }: Pick<LineageWork, 'ipId' | 'asset'>,
  checked: { listing: Listing; integrity: Integrity } | undefined,
): Caption {
  const unnamed = `Work ${shorten(ipId)}`
  if (!asset) return { title: unnamed, byline: 'Its record cannot be read' }
  if (!checked) return { title: unnamed, byline: '' }
  const { listing, integrity } = checked
  if (integrity === 'unreachable' && !listing.title) return { title: unnamed, byline: 'Details unreachable' }
  const title = listing.title ?? untitled
  if (integrity === 'mismatched') return { title, byline: 'Details do not match' }
  return { title, byline: nameCreators(listing.creators) ?? shorten(asset.owner) }
}

export function describeHidden({ hidden }: LineageWork): string | undefined {
  const parts = [
    hidden.parents > 0 && plural(hidden.parents, 'more parent'),
    hidden.remixes > 0 && plural(hidden.remixes, 'more remix', 'more remixes'),
  ]
  return parts.filter(Boolean).join(', ') || undefined
}

export function describeNeighborhood({ works }: Lineage, title: string): string {
  // The isolate keeps a right-to-left title from taking the rest of the sentence with it.
  return `The whole lineage is too large to draw. This is the neighborhood of “\u2068${title}\u2069”: ${plural(works.length, 'work')}.`
}
