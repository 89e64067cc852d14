import { isAddressEqual, zeroAddress } from 'viem'
import type { Problem, Result } from '#core/base/problem.ts'
import { wholeShare } from '#core/license/parse-royalty.ts'
import type { Terms, TermsContracts } from '#core/license/terms.ts'
import { licensePath } from '#core/site/links.ts'
import type { Asset, AttachedTerms } from '#core/work/asset.ts'
import type { Payees } from './divide-payment.ts'
import { notForSale, notPayable, noVault, type Obstacle } from './problems.ts'

/** The terms with the price and the share that the owner asks today. */
export function toCurrentTerms({ terms, override }: AttachedTerms): Terms | undefined {
  return terms && override
    ? { ...terms, defaultMintingFee: override.fee, commercialRevShare: override.share }
    : terms
}

/** The readable terms that the owner has not switched off, at today's price. */
export function listOfferedTerms({ licenses }: Asset): { id: bigint; terms: Terms }[] {
  return licenses.flatMap((license) => {
    const terms = toCurrentTerms(license)
    return terms && !license.disabled ? { id: license.id, terms } : []
  })
}

function findObstacle(
  asset: Asset,
  license: AttachedTerms,
  terms: Terms,
  contracts: TermsContracts,
): Obstacle | undefined {
  if (license.disabled) return 'withdrawn'
  if (asset.expiresAt !== undefined && asset.expiresAt < Date.now() / 1000) return 'expired'
  if (!terms.commercialUse && !terms.derivativesAllowed) return 'empty'
  if (asset.parents.length > 0 && !terms.derivativesReciprocal) return 'not-reciprocal'
  if (terms.commercialRevShare > wholeShare) return 'over-whole'
  if (license.override?.hasHook || terms.commercializerChecker !== zeroAddress) return 'gated'
  if (terms.defaultMintingFee > 0n && !isAddressEqual(terms.currency, contracts.WIP)) return 'currency'
  return undefined
}

/** What a license to this work costs and grants, or why it is not for sale. The dry run is the final check. */
export function findOffer(asset: Asset, termsId: bigint, contracts: TermsContracts): Result<Terms> {
  const license = asset.licenses.find(({ id, terms }) => terms && id === termsId)
  const terms = license && toCurrentTerms(license)
  if (!license || !terms) return { problem: notForSale('withdrawn') }
  const obstacle = findObstacle(asset, license, terms, contracts)
  return obstacle ? { problem: notForSale(obstacle) } : { value: terms }
}

/** Why the registry would refuse a payment to this work, if it would. */
export function findPaymentObstacle(
  asset: Asset,
  { isExpired, hasVault }: Payees,
  { id, contracts }: { id: number; contracts: TermsContracts },
): Problem | undefined {
  if (isExpired) return notPayable('expired')
  if (hasVault) return undefined
  const offered = asset.licenses.find(
    (license) => findOffer(asset, license.id, contracts).value?.commercialUse,
  )
  return noVault(offered && licensePath(id, asset.ipId, offered.id))
}
