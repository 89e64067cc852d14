import { formatExact, formatShare } from '#core/base/format.ts'
import { describeTerms, type TermsDescription } from '#core/license/describe-terms.ts'
import type { AttachedTerms } from '#core/work/asset.ts'
import type { Edition } from './edition.ts'

/** One set of terms, which the file spells out once however many works offer it. */
export type Offer = TermsDescription & { anchor: string; figures: string; uri: string }

export function toOffer({ id, terms, disabled }: AttachedTerms, { network }: Edition): Offer | undefined {
  if (!terms || disabled) return undefined
  const { commercialRevShare: share, defaultMintingFee: fee, currency, uri } = terms
  const isWip = currency.toLowerCase() === network.contracts.WIP.toLowerCase()
  const figures = [
    share > 0 && `${formatShare(share)} royalty`,
    fee > 0n && (isWip ? `${formatExact(fee)} WIP fee` : 'with a fee'),
  ]
  return {
    ...describeTerms(terms, network.contracts),
    anchor: `terms-${id}`,
    figures: figures.filter(Boolean).join(', '),
    uri,
  }
}

export function listOffers(edition: Edition): Offer[] {
  const attached = edition.holdings.flatMap(({ asset }) => asset.licenses)
  const offers = attached.flatMap((each) => toOffer(each, edition) ?? [])
  return [...new Map(offers.map((offer) => [offer.anchor, offer])).values()]
}
