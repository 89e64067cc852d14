import type { InvocationConfig, Service } from '@storacha/upload-client/types'
import { connect as connectTo } from '@ucanto/client'
import { Delegation, DID } from '@ucanto/core'
import type { ConnectionView } from '@ucanto/interface'
import { ed25519 } from '@ucanto/principal'
import { CAR, HTTP } from '@ucanto/transport'
import { base64 } from 'multiformats/bases/base64'
import type { StorachaService } from '#core/site/api.ts'
import { storageError } from '#core/storage/problems.ts'
import type { StorachaGrant } from './grant.ts'
import type { Requests } from './requests.ts'

/** Without this, the client would call a public host. */
export function connect(storage: StorachaService, requests: Requests): ConnectionView<Service> {
  return connectTo<Service>({
    id: DID.parse(storage.did),
    codec: CAR.outbound,
    channel: HTTP.open<Service>({ url: new URL(storage.url), fetch: requests.fetch as HTTP.Fetcher }),
  })
}

/** One upload's delegation and no other, since all that a call holds travels with it. */
export async function authorize(
  { did }: StorachaService,
  { key, delegations }: Pick<StorachaGrant, 'key' | 'delegations'>,
  cid: string,
): Promise<InvocationConfig> {
  const archive = delegations[cid]
  const delegation = archive && (await Delegation.extract(base64.baseDecode(archive))).ok
  if (!delegation) throw storageError('storage-refused')
  return {
    issuer: ed25519.parse(key),
    audience: DID.parse(did),
    with: delegation.capabilities[0].with as InvocationConfig['with'],
    proofs: [delegation],
  }
}
