import type { Address } from 'viem'
import { plural, shorten } from '#core/base/format.ts'
import type { Asset } from '#core/work/asset.ts'
import type { CheckedListing } from '#core/work/metadata/fetch-listing.ts'

/**
 * - `own`: the wallet made it and holds it.
 * - `transferred`: the wallet made it, and another wallet holds it now.
 * - `received`: someone else made it. Anyone can send a work to any wallet, so it says nothing about this one.
 */
export type Holding = { asset: Asset; status: 'own' | 'transferred' | 'received' }

export type Totals = { works: number; originals: number; remixes: number; licensesIssued: number }

/** Made by the wallet, whoever holds it now. */
export const isMade = ({ status }: Holding): boolean => status !== 'received'

/** Counts what the wallet made. Received works are left out, or a stranger could write these figures. */
export function getTotals(holdings: readonly Holding[]): Totals {
  const made = holdings.filter(isMade)
  const remixes = made.filter(({ asset }) => asset.parents.length > 0).length
  return {
    works: made.length,
    originals: made.length - remixes,
    remixes,
    licensesIssued: made.reduce((sum, { asset }) => sum + asset.licensesIssued, 0),
  }
}

/** The totals by the labels that the page and the exported file both use. */
export function labelTotals({ works, originals, remixes, licensesIssued }: Totals): [string, number][] {
  return Object.entries({
    Works: works,
    Originals: originals,
    Remixes: remixes,
    'Licenses issued': licensesIssued,
  })
}

export function describeUse({ remixCount, licensesIssued }: Asset): string {
  const parts = [
    remixCount > 0 && plural(remixCount, 'remix', 'remixes'),
    licensesIssued > 0 && `${plural(licensesIssued, 'license')} issued`,
  ]
  return parts.filter(Boolean).join(' · ')
}

/** The work that names a portfolio. Not a transferred one, because its new owner can rewrite it. */
export function findNewestOwn(holdings: readonly Holding[]): Asset | undefined {
  return holdings.find(({ status }) => status === 'own')?.asset
}

/** The name that the wallet gave itself in the listing of that work, or else its short address. */
export function getPortfolioName(account: Address, checked: CheckedListing | undefined): string {
  const creators = checked?.integrity === 'mismatched' ? [] : checked?.listing.creators
  return creators?.find(({ address }) => address === account)?.name ?? shorten(account)
}
