// With a provider that does not keep CIDs, the site records which CID each of a wallet's files was given.

import type { Address, Hex } from 'viem'
import type { CopyRequest, CopyResponse } from '#core/site/api.ts'
import type { Site } from '#core/site/site.ts'
import { getCapabilities } from './capabilities.ts'
import type { Pack } from './pack/pack.ts'
import { hasCode } from './problems.ts'

type StorageSite = Pick<Site, 'callApi' | 'storage'>

/** The CID that storage has for a file or will give it, if that can be known without sending it. */
export async function findCid(
  { callApi, storage }: StorageSite,
  { address, pack, signal }: { address: Address; pack: Pick<Pack, 'cid' | 'sha256'>; signal?: AbortSignal },
): Promise<string | undefined> {
  if (getCapabilities(storage).keepsCids) return pack.cid
  return (await callApi<CopyResponse>(`/api/copies/${address}/${pack.sha256}`, { signal })).cid ?? undefined
}

/** After a failed read-back: tells the site of a bad copy, so that it is uploaded again, and rethrows `error`. */
export async function reportBadCopy(
  { callApi, storage }: StorageSite,
  sha256: Hex,
  error: unknown,
): Promise<never> {
  const differs = hasCode(error, 'stored-file-differs')
  if (!getCapabilities(storage).keepsCids && (differs || hasCode(error, 'stored-file-missing'))) {
    const body: CopyRequest = { sha256, state: differs ? 'lost' : 'missing' }
    // If this call fails, the next read-back fails the same way and repeats it.
    await callApi('/api/copies', { body }).catch(() => {})
  }
  throw error
}
