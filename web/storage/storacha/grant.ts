import { ed25519 } from '@ucanto/principal'
import type { Address } from 'viem'
import type { BlobClaim, GrantRequest, GrantResponse } from '#worker/api.ts'
import type { Pack } from '../pack.ts'
import { storageError } from '../problems.ts'
import type { Transport } from '../provider.ts'

/** Leave to store exactly these files for a few minutes. Plain data, to be used and dropped, never saved. */
export type StorachaGrant = {
  kind: 'storacha'
  address: Address
  /** The private key of an agent made for this grant alone. */
  key: string
  /** By the CID of the file. */
  delegations: Record<string, string>
  expiresAt: string
}

type GrantParameters = { address: Address; packs: readonly Pack[]; signal?: AbortSignal }

export async function requestStorachaGrant(
  { callWorker }: Pick<Transport, 'callWorker'>,
  { address, packs, signal }: GrantParameters,
): Promise<StorachaGrant> {
  const agent = await ed25519.generate()
  const uploads = packs.map((pack) => ({
    root: pack.cid,
    shards: pack.shards.map(toClaim),
    index: toClaim(pack.index),
  }))
  const body: GrantRequest = { address, agent: agent.did(), uploads }
  const answer = await callWorker<GrantResponse>('/api/grants', { method: 'POST', body, signal })

  const delegations = uploads.map(({ root }, i) => {
    const delegation = answer?.delegations?.[i]
    if (typeof delegation !== 'string') throw storageError('worker-unreachable', answer)
    return [root, delegation]
  })
  return {
    kind: 'storacha',
    address,
    key: ed25519.format(agent),
    delegations: Object.fromEntries(delegations),
    expiresAt: answer.expiresAt,
  }
}

function toClaim({ digest, size }: BlobClaim): BlobClaim {
  return { digest, size }
}
