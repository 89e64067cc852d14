import { type Client, create } from '@storacha/client'
import { StoreMemory } from '@storacha/client/stores/memory'
import type { ContentServeService, Service } from '@storacha/client/types'
import { connect as connectTo } from '@ucanto/client'
import { Delegation, DID } from '@ucanto/core'
import { ed25519 } from '@ucanto/principal'
import { CAR, HTTP } from '@ucanto/transport'
import { base64 } from 'multiformats/bases/base64'
import type { StorachaService } from '#worker/api.ts'
import { storageError } from '../problems.ts'
import type { StorachaGrant } from './grant.ts'
import type { Requests } from './requests.ts'

type Services = Service & ContentServeService

/** A client that holds one file's delegation and no other: it attaches all that it holds to every call. */
export async function connect({
  storage,
  grant,
  cid,
  requests,
}: {
  storage: StorachaService
  grant: StorachaGrant
  cid: string
  requests: Requests
}): Promise<Client> {
  const archive = grant.delegations[cid]
  const delegation = archive && (await Delegation.extract(base64.baseDecode(archive))).ok
  if (!delegation) throw storageError('storage-refused')

  const connection = connectTo<Services>({
    id: DID.parse(storage.did),
    codec: CAR.outbound,
    channel: HTTP.open<Services>({ url: new URL(storage.url), fetch: requests.fetch as HTTP.Fetcher }),
  })
  const client = await create({
    principal: ed25519.parse(grant.key),
    store: new StoreMemory(),
    // Each of these five would otherwise point at a public host.
    serviceConf: { access: connection, upload: connection, filecoin: connection, gateway: connection },
    receiptsEndpoint: new URL('/receipt/', storage.url),
  })
  const space = await client.addSpace(delegation)
  await client.setCurrentSpace(space.did())
  return client
}
