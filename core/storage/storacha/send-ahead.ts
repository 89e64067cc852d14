import type { Address } from 'viem'
import type { StorachaService } from '#core/site/api.ts'
import type { Shard } from '#core/storage/pack/pack.ts'
import { toShardBlob } from '#core/storage/pack/shard.ts'
import { storageError } from '#core/storage/problems.ts'
import type { Transport } from '#core/storage/provider.ts'
import { authorize, connect } from './connect.ts'
import { requestDelegations } from './grant.ts'
import { toCarLink } from './links.ts'
import { createRequests } from './requests.ts'
import { sendBlob } from './send-blob.ts'

export type AheadParameters = {
  storage: StorachaService
  address: Address
  blob: Blob
  shard: Shard
  signal?: AbortSignal
}

/** Stores one shard of a file whose root is not yet known, under a grant for that shard alone. */
export async function sendAhead(
  transport: Transport,
  { storage, address, blob, shard, signal = new AbortController().signal }: AheadParameters,
): Promise<void> {
  const cid = `${toCarLink(shard)}`
  const grant = await requestDelegations(transport, { address, packs: [{ cid, shards: [shard] }], signal })
  const requests = createRequests(transport, signal)
  await sendBlob(
    await authorize(storage, grant, cid),
    { claim: shard, body: toShardBlob(blob, shard), onProgress() {} },
    { connection: connect(storage, requests), requests },
  ).catch((error: unknown) => {
    throw storageError('storage-refused', error)
  })
}
