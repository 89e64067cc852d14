import { type Address, zeroAddress } from 'viem'
import type { Problem } from '#core/base/problem.ts'
import { type Overrides, toOffer } from '#core/license/overrides.ts'
import type { Terms } from '#core/license/terms.ts'
import { type Position, type RemixProblemCode, remixProblem } from '#core/rpc/remix-problems.ts'
import type { Asset, AttachedTerms } from '#core/work/asset.ts'

/** What a remix pays and owes one parent, after its owner's overrides. */
export type RemixParent = { ipId: Address; termsId: bigint; terms: Terms; fee: bigint; share: number }

/**
 * What the review shows and the transaction is capped at. `fee` is the total, in wei. `share` is all the royalties
 * that the remix will owe, its parents' ancestors included, as percent times 1,000,000.
 */
export type Remix = { parents: RemixParent[]; fee: bigint; share: number }

export const maxParents = 16

/** 100%. */
export const maxShare = 100_000_000

/**
 * The terms under which a work can be remixed at `now` (seconds since 1970), as far as its own record tells.
 * `planRemix` has the last word: it also knows the owner's overrides and what the work owes its ancestors.
 */
export function getRemixableTerms(asset: Asset, now = Date.now() / 1000): AttachedTerms[] {
  if (asset.expiresAt !== undefined && asset.expiresAt < now) return []
  return asset.licenses.filter(
    (license) => !findObstacle(asset, license) && (license.terms?.commercialRevShare ?? 0) <= maxShare,
  )
}

/** The rule by which one of a work's licenses allows no remix, if any. */
export function findObstacle(asset: Asset, { terms, disabled }: AttachedTerms): RemixProblemCode | undefined {
  if (!terms) return 'remix-custom-license'
  if (!terms.derivativesAllowed) return 'remix-no-derivatives'
  if (asset.parents.length > 0 && !terms.derivativesReciprocal) return 'remix-not-reciprocal'
  if (disabled) return 'remix-terms-disabled'
  if (terms.derivativesApproval) return 'remix-needs-approval'
  if (terms.commercializerChecker !== zeroAddress) return 'remix-gated'
  return undefined
}

/** The first change for the worse since `remix` was planned, given each parent's overrides now. */
export function findWorseOffer(remix: Remix, overrides: Overrides[]): Problem | undefined {
  for (const [index, parent] of remix.parents.entries()) {
    const position: Position = { index, count: remix.parents.length }
    const { fee, share, disabled, hasHook } = toOffer(parent.terms, overrides[index])
    if (disabled) return remixProblem('remix-terms-disabled', position)
    if (hasHook) return remixProblem('remix-gated', position)
    if (fee > parent.fee) return remixProblem('remix-fee-raised', position)
    if (share > parent.share) return remixProblem('remix-share-raised', position)
  }
  return undefined
}
