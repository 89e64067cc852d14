import { type Address, zeroAddress } from 'viem'
import type { Terms } from '../license/terms.ts'
import type { Problem } from '../problem.ts'
import { type Position, remixProblem } from './problems.ts'
import type { Remix } from './remix.ts'

/** The part of Story's `LicensingConfig` that bears on a remix: an owner's overrides for one set of terms. */
export type Overrides = {
  isSet: boolean
  mintingFee: bigint
  licensingHook: Address
  commercialRevShare: number
  disabled: boolean
}

type Offer = { fee: bigint; share: number; disabled: boolean; hasHook: boolean }

/** An override of the fee counts even when it is 0. An override of the share does not. */
export function toOffer(terms: Terms, overrides: Overrides | undefined): Offer {
  const set = overrides?.isSet ? overrides : undefined
  return {
    fee: set?.mintingFee ?? terms.defaultMintingFee,
    share: set?.commercialRevShare || terms.commercialRevShare,
    disabled: set?.disabled ?? false,
    hasHook: set !== undefined && set.licensingHook !== zeroAddress,
  }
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
