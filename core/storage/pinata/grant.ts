import type { Address, Hex } from 'viem'
import type { CopyRequest, PinataTarget } from '#core/site/api.ts'
import { parallelUploads } from '#core/storage/exchange.ts'
import type { Pack } from '#core/storage/pack/pack.ts'
import type { Transport } from '#core/storage/provider.ts'
import { requestTargets } from '#core/storage/request-targets.ts'

export type PinataGrant = {
  kind: 'pinata'
  address: Address
  /** By the pack's CID, and only for the files that start at once: a URL would not outlast a wait for its turn. */
  targets: Record<string, PinataTarget>
}

type Caller = Pick<Transport, 'callApi'>

/** CIDs that the site has yet to hear of, by wallet and file. A sign-in can run out during an upload. */
const unreported = new Map<`${Address}/${Hex}`, string>()

export async function requestPinataGrant(
  caller: Caller,
  { address, packs, signal }: { address: Address; packs: readonly Pack[]; signal?: AbortSignal },
): Promise<PinataGrant> {
  const files = packs
    .slice(0, parallelUploads)
    .map(({ cid, sha256, size }) => ({ root: cid, digest: sha256, size }))
  for (const { digest: sha256 } of files) {
    const cid = unreported.get(`${address}/${sha256}`)
    if (cid) await reportStored(caller, { address, sha256, cid })
  }
  return { kind: 'pinata', address, targets: await requestTargets(caller, { address, files, signal }) }
}

/** Takes no signal: a file that arrived just before a cancel must not be paid for again. */
export async function reportStored(
  caller: Caller,
  { address, sha256, cid }: { address: Address; sha256: Hex; cid: string },
): Promise<void> {
  unreported.set(`${address}/${sha256}`, cid)
  await reportCopy(caller, { sha256, state: 'stored', cid })
  unreported.delete(`${address}/${sha256}`)
}

export function reportCopy({ callApi }: Caller, body: CopyRequest): Promise<void> {
  return callApi('/api/copies', { body })
}
