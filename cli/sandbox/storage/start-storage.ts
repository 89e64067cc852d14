import { type Listener, listen } from '../../process/listen.ts'
import { openDisk } from './disk.ts'
import { loadKeys, toCredentials } from './keys.ts'
import { createRoutes } from './routes.ts'
import { createBaseContext, createService } from './service.ts'

export type Storage = Listener & {
  /** The service's DID. */
  did: string
  /** The worker's private key. */
  key: string
  /** The delegation from the space to that key. */
  proof: string
}

/** Storacha's upload service on loopback, with one space, and its data in `<dataDir>/storage`. */
export async function startStorage({ port, dataDir }: { port: number; dataDir: string }): Promise<Storage> {
  const disk = await openDisk(dataDir)
  const keys = await loadKeys(disk)
  const credentials = await toCredentials(keys)
  const base = await createBaseContext(keys)
  const listener = await listen(port, (url) =>
    createRoutes({ disk, service: createService(base, { disk, keys, url }) }),
  )
  // After listening: if the port were taken, these files could belong to a running sandbox.
  await disk.sweep()
  return { ...listener, ...credentials, did: keys.service.did() }
}
