import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { create } from '@storacha/client'
import { parse as parseProof } from '@storacha/client/proof'
import { uploadServiceConnection } from '@storacha/client/service'
import { StoreMemory } from '@storacha/client/stores/memory'
import { DID } from '@ucanto/core'
import { ed25519 } from '@ucanto/principal'
import { startGateway } from '../../gateway/routes.ts'
import { startStorage } from '../start-storage.ts'

/** The stock client, holding the operator's credentials. */
export async function connect({ url, did, key, proof }) {
  const connection = uploadServiceConnection({ url: new URL(url), id: DID.parse(did) })
  const client = await create({
    principal: ed25519.parse(key),
    store: new StoreMemory(),
    serviceConf: { access: connection, upload: connection, filecoin: connection, gateway: connection },
    receiptsEndpoint: new URL('/receipt/', url),
  })
  const space = await client.addSpace(await parseProof(proof))
  await client.setCurrentSpace(space.did())
  return client
}

/** A storage service and a gateway over a fresh folder. */
export async function startStore() {
  const dataDir = await mkdtemp(join(tmpdir(), 'colophon-storage-'))
  const storage = await startStorage({ port: 0, dataDir })
  const gateway = await startGateway({ port: 0, dataDir })
  const client = await connect(storage)
  return {
    dataDir,
    storage,
    gateway,
    client,
    put: async (data, options = {}) =>
      String(await client.uploadFile(new Blob([data]), { pieceHasher: null, ...options })),
    async close() {
      await Promise.all([storage.close(), gateway.close()])
      await rm(dataDir, { recursive: true })
    },
  }
}
