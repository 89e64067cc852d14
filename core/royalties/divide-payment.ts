import type { Address } from 'viem'
import { sum } from '#core/base/amounts.ts'
import { wholeShare } from '#core/license/parse-royalty.ts'

/** Who gets a share of a payment to a work. Shares are percent times 1,000,000. */
export type Payees = {
  hasVault: boolean
  isExpired: boolean
  /** The registry's own cut, which comes off first. */
  registryShare: number
  /** Those that are owed something, nearest first. */
  ancestors: { ipId: Address; share: number }[]
  /** What is owed under a royalty policy that Colophon cannot trace to a work. */
  untracedShare: number
}

/** In wei. `rounding` is what the ancestors' pool takes but cannot pass on. */
export type Division = {
  registry: bigint
  ancestors: bigint[]
  untraced: bigint
  work: bigint
  rounding: bigint
}

export const takeShare = (amount: bigint, share: number): bigint =>
  (amount * BigInt(share)) / BigInt(wholeShare)

/** Rounds where the contracts do. */
export function dividePayment(amount: bigint, payees: Payees): Division {
  const registry = takeShare(amount, payees.registryShare)
  const rest = amount - registry
  const ancestors = payees.ancestors.map(({ share }) => takeShare(rest, share))
  const pool = takeShare(
    rest,
    payees.ancestors.reduce((total, { share }) => total + share, 0),
  )
  const untraced = takeShare(rest, payees.untracedShare)
  return { registry, ancestors, untraced, work: rest - pool - untraced, rounding: pool - sum(ancestors) }
}
