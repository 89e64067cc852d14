import { Provider } from '@storacha/capabilities'
import { createServer, handle } from '@storacha/upload-api'
import { BlobNotFound } from '@storacha/upload-api/blob'
import { createContext } from '@storacha/upload-api/test/context'
import { RoutingService } from '@storacha/upload-api/test/external-service'
import type {
  BlobAPI,
  HTTPRequest,
  HTTPResponse,
  IndexingServiceAPI,
  UcantoServerContext,
} from '@storacha/upload-api/types'
import { CAR } from '@ucanto/transport'
import { openAgentStore } from './agent-store.ts'
import { openBlobRegistry } from './blob-registry.ts'
import { nameOf, openBlobs } from './blobs.ts'
import { type Keys, nativePrincipal } from './keys.ts'
import { connectStorageNode, type NodeOptions, readIndex } from './storage-node.ts'
import { openUploadTable } from './upload-table.ts'

export type Service = (request: HTTPRequest) => Promise<HTTPResponse>

/**
 * Storacha's own in-memory context, with our space provisioned. It supplies the parts that hold nothing worth
 * keeping (billing, rate limits, the Filecoin queues) and, given no `http` module, opens no port.
 */
export async function createBaseContext({ service, space }: Keys): Promise<UcantoServerContext> {
  const unlimited = 0
  const context = await createContext({ providers: { [service.did()]: unlimited } })
  const customer = 'did:mailto:localhost:sandbox'
  const provision = { provider: service.did(), consumer: space.did() }
  const cause = await Provider.add
    .invoke({ issuer: service, audience: service, with: customer, nb: provision })
    .delegate()
  const provisioned = await context.provisionsStorage.put({ ...provision, customer, cause })
  if (provisioned.error) throw provisioned.error
  return context
}

/** Storacha's handlers, over tables and a storage node that live on disk. */
export function createService(base: UcantoServerContext, node: NodeOptions): Service {
  const { disk, keys, url } = node
  const blobs = openBlobs(disk)
  const agent = createServer({
    ...base,
    id: keys.service,
    signer: keys.service,
    url: new URL(url),
    codec: CAR.inbound,
    ...{ principal: nativePrincipal },
    agentStore: openAgentStore(disk),
    registry: openBlobRegistry(disk, keys.space.did()),
    uploadTable: openUploadTable(disk, keys.space.did()),
    router: RoutingService.create(keys.service, [
      { id: keys.node, connection: connectStorageNode<BlobAPI.StorageService>(node) },
    ]),
    // Signed with the indexer's own key, so there is no proof to expire. The base's proofs last 30 seconds.
    indexingService: {
      connection: connectStorageNode<IndexingServiceAPI.Service>(node),
      invocationConfig: { issuer: keys.node, audience: keys.node, with: keys.node.did() },
    },
    ipniService: undefined,
    blobRetriever: {
      async stream(digest) {
        const bytes = await readIndex(blobs, nameOf(digest))
        return bytes ? { ok: new Blob([bytes]).stream() } : { error: new BlobNotFound(digest) }
      },
    },
    errorReporter: { catch: console.error },
  })

  // Accounts, plans and provisioning are left out, so that nobody can bring a space of their own.
  const { space, upload, ucan, filecoin } = agent.service
  const { add, get, list, remove } = space.blob
  const service = {
    space: { info: space.info, index: space.index, blob: { add, get, list, remove } },
    upload,
    ucan: { conclude: ucan.conclude },
    filecoin: { offer: filecoin.offer },
  }
  return (request) => handle({ ...agent, service }, request as Parameters<typeof handle>[1])
}
