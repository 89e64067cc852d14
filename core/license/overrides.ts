import { type Address, zeroAddress } from 'viem'
import type { Terms } from './terms.ts'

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
