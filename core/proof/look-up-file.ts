import pLimit from 'p-limit'
import type { Hex } from 'viem'
import { getBlockReceipts, getTransactionReceipt } from 'viem/actions'
import { withRateLimitRetry } from '#core/rpc/rpc-errors.ts'
import type { FileLookupResponse } from '#core/site/api.ts'
import type { Site } from '#core/site/site.ts'
import type { Asset } from '#core/work/asset.ts'
import { findRegistrationTransaction } from '#core/work/find-registration.ts'
import { getAssets } from '#core/work/get-assets.ts'
import { fetchListing } from '#core/work/metadata/fetch-listing.ts'
import type { Listing } from '#core/work/metadata/read-metadata.ts'
import { findDuplicates } from '#core/work/register/find-duplicates.ts'
import { getProofContracts } from './get-proof-contracts.ts'
import { readReceipt } from './read-receipt.ts'

/** `listing` is the metadata as it was registered. */
export type FileMatch = { asset: Asset; listing: Listing; block: number }

export type FileLookup = {
  /** Earliest first. */
  matches: FileMatch[]
  /** Works that were hinted at, and could be neither confirmed nor ruled out. */
  unconfirmed: number
  isWhole: boolean
}

/**
 * The registrations of a file that the site has hints of. Any wallet can give any hint, and an owner can rewrite an
 * old work to name a new file. So one counts only if the metadata in its own transaction has this fingerprint.
 */
export async function lookUpFile(site: Site, sha256: Hex, signal: AbortSignal): Promise<FileLookup> {
  const { network } = site
  const client = withRateLimitRetry(site.client, signal)
  const { hints, isWhole } = await site.callApi<FileLookupResponse>(`/api/files/${sha256}`, { signal })
  if (hints.length === 0) return { matches: [], unconfirmed: 0, isWhole }

  const ipIds = (await findDuplicates(client, { ...network, keys: hints })).flatMap((ipId) => ipId ?? [])
  const [{ assets, unreadable }, contracts] = await Promise.all([
    getAssets(client, { ...network, ipIds }),
    getProofContracts(client, network),
  ])

  async function confirm(asset: Asset): Promise<FileMatch | 'other' | 'unconfirmed'> {
    const registration = await findRegistrationTransaction(client, { network, asset })
    if (!registration) return 'unconfirmed'
    const { hash, block } = registration
    // Many nodes forget old transactions by hash, but keep them by block.
    const logs = await getTransactionReceipt(client, { hash }).then(
      (receipt) => receipt.logs,
      async () =>
        (await getBlockReceipts(client, { blockNumber: BigInt(block) })).flatMap(({ logs }) => logs),
    )
    const pointers = readReceipt(logs, contracts).get(asset.ipId)?.pointers
    if (!pointers) return 'other'
    const { listing, integrity } = await fetchListing(site, pointers, signal)
    if (integrity === 'unreachable') return 'unconfirmed'
    return integrity === 'verified' && listing.mediaHash?.toLowerCase() === sha256
      ? { asset, listing, block }
      : 'other'
  }
  const found = await pLimit(4).map(assets, (asset) => confirm(asset).catch(() => 'unconfirmed' as const))
  return {
    matches: found.filter((each) => typeof each === 'object').sort((a, b) => a.block - b.block),
    unconfirmed: unreadable.length + found.filter((each) => each === 'unconfirmed').length,
    isWhole,
  }
}
