import { AgentData } from '@storacha/access/agent'
import { Client } from '@storacha/client/client'
import type { Service, ServiceConf } from '@storacha/client/types'
import { connect } from '@ucanto/client'
import { Delegation, DID } from '@ucanto/core'
import { ed25519 } from '@ucanto/principal'
import { CAR, HTTP } from '@ucanto/transport'
import { base64 } from 'multiformats/bases/base64'
import type { StorageService } from '#core/site/api.ts'
import type { StorageConnection } from '#core/storage/clients.ts'
import { type Http, throwUnreachable } from '#core/storage/http.ts'
import { storageError } from '#core/storage/problems.ts'
import type { Credentials } from './grant.ts'

export type StorachaService = StorageService & { did: string }
export type StorachaConnection = StorageConnection<StorachaService>

/** A client in memory that may store one upload. It holds no other delegation, because all travel with each call. */
export async function openClient(
  connection: StorachaConnection,
  { key, delegations }: Credentials,
  root: string,
): Promise<Client> {
  const archive = delegations[root]
  const delegation = archive && (await Delegation.extract(base64.baseDecode(archive))).ok
  if (!delegation) throw storageError('storage-refused')

  const currentSpace = delegation.capabilities[0].with as `did:key:${string}`
  const agentData = await AgentData.create({ principal: ed25519.parse(key), currentSpace })
  const client = createClient(connection, agentData)
  // Not `addProof`: the agent would drop a valid delegation on a device whose clock is fast.
  const { blob, index, upload } = client.capability
  for (const { agent } of [client, blob, index, upload]) agent.proofs = () => [delegation]
  return client
}

/** Every default of the client is a public host, so each one is replaced. */
export function createClient({ storage, http }: StorachaConnection, agent: AgentData): Client {
  const fetch: Http['fetch'] = (url, init) => http.fetch(url, init).then(requireOk)
  const channel = HTTP.open<Service>({ url: new URL(storage.url), fetch: fetch as HTTP.Fetcher })
  const service = connect({ id: DID.parse(storage.did), codec: CAR.outbound, channel })
  const serviceConf = { access: service, upload: service, filecoin: service, gateway: service }
  const receiptsEndpoint = new URL('/receipt/', storage.url)
  return new Client(agent, { serviceConf: serviceConf as ServiceConf, receiptsEndpoint })
}

export function requireOk(response: Response): Response {
  // The service answers 404 until a receipt is written.
  if (response.status === 404) throwUnreachable(response.status)
  if (!response.ok) throw storageError('storage-refused', response.status)
  return response
}
