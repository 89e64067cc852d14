import type { Address } from 'viem'
import { sum } from '#core/base/amounts.ts'
import type { ClaimPlan } from './order.ts'

/** What one wallet can claim from one work, in wei of WIP. */
export type Earning = {
  ipId: Address
  /** Its part of the work's royalty tokens, with those in the account of a work that it owns. */
  share: number
  /** What the vault will pay the wallet itself, once the remixes have paid in. */
  toWallet: bigint
  /** What the vault will pay the work's own account. Zero unless the wallet owns the work. */
  toAccount: bigint
  /** What is already in that account. */
  inAccount: bigint
  /** The part of the first two that remixes have yet to pay in, and those remixes. */
  fromRemixes: bigint
  debtors: Address[]
  /** There may be more, which could not be read or does not fit in one claim. */
  isPartial: boolean
}

export type Earnings = {
  /** Largest first. */
  works: Earning[]
  unreadable: Address[]
  /** WIP in the wallet. */
  wrapped: bigint
}

/** A call takes up to 200,000 gas on Story's contracts, and a transaction 16.7 million. */
export const claimLimits = { debtors: 50, calls: 60 }

export const toCollect = ({ toWallet, toAccount }: Earning): bigint => toWallet + toAccount
export const toMove = ({ toAccount, inAccount }: Earning): bigint => toAccount + inAccount
export const toTotal = (earning: Earning): bigint => toCollect(earning) + earning.inAccount
export const byId = (a: Earning, b: Earning): number => (a.ipId < b.ipId ? -1 : 1)
export const sumEarnings = (works: Earning[]): bigint => sum(works.map(toTotal))

/** Whether a claim is small enough for one call batch, which must fit in one transaction. */
export const fitsOnePrompt = ({ rounds, owned }: ClaimPlan): boolean =>
  rounds.length <= 1 && owned.length <= 30

export function planClaim(works: Earning[], kept: bigint): ClaimPlan {
  const rounds: Address[][] = []
  let room = 0
  for (const { ipId, debtors } of works.filter(toCollect)) {
    const calls = debtors.length + 2
    if (calls > room) {
      rounds.push([])
      room = claimLimits.calls
    }
    rounds.at(-1)?.push(ipId)
    room -= calls
  }
  return { rounds, owned: works.filter(toMove).map(({ ipId }) => ipId), kept: `${kept}` }
}
