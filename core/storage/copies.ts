// The site's memory of the CIDs that a provider gave a wallet's files, when they are not the packs' own.

import type { Address, Hex } from 'viem'
import type { CopyRequest, CopyResponse, StorageService } from '#core/site/api.ts'
import type { CallApi } from '#core/site/call-api.ts'
import { getCapabilities } from './capabilities.ts'
import type { Pack } from './pack/pack.ts'
import { hasCode } from './problems.ts'

type Site = { callApi: CallApi; storage: StorageService }

/** The CID that storage has for a file or will give it, if that can be known without sending it. */
export async function findCid(
  { callApi, storage }: Site,
  { address, pack, signal }: { address: Address; pack: Pick<Pack, 'cid' | 'sha256'>; signal?: AbortSignal },
): Promise<string | undefined> {
  if (getCapabilities(storage).keepsCids) return pack.cid
  return (await callApi<CopyResponse>(`/api/copies/${address}/${pack.sha256}`, { signal })).cid ?? undefined
}

/** For a read-back that failed with `error`: sees to it that a bad copy is sent again, and rejects with `error`. */
export async function doubtCopy({ callApi, storage }: Site, sha256: Hex, error: unknown): Promise<never> {
  const differs = hasCode(error, 'stored-file-differs')
  if (!getCapabilities(storage).keepsCids && (differs || hasCode(error, 'stored-file-missing'))) {
    const body: CopyRequest = { sha256, state: differs ? 'lost' : 'missing' }
    // If this is not heard, the next read-back fails the same way and says it again.
    await callApi('/api/copies', { body }).catch(() => {})
  }
  throw error
}
