import type { Asset } from '#core/work/asset.ts'

/**
 * - `own`: the wallet made it and holds it.
 * - `transferred`: the wallet made it, and another wallet holds it now.
 * - `received`: someone else made it. Anyone can send a work to any wallet, so it says nothing about this one.
 */
export type Holding = { asset: Asset; status: 'own' | 'transferred' | 'received' }

export type Totals = { works: number; originals: number; remixes: number; licensesIssued: number }

/** Counts what the wallet made. Received works are left out, or a stranger could write these figures. */
export function getTotals(holdings: readonly Holding[]): Totals {
  const made = holdings.filter(({ status }) => status !== 'received')
  const remixes = made.filter(({ asset }) => asset.parents.length > 0).length
  return {
    works: made.length,
    originals: made.length - remixes,
    remixes,
    licensesIssued: made.reduce((sum, { asset }) => sum + asset.licensesIssued, 0),
  }
}
