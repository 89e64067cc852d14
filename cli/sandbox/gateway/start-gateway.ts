import { type Listener, listen } from '../../process/listen.ts'
import { openBlocks } from '../storage/blocks.ts'
import { openDisk } from '../storage/disk.ts'
import { createRoutes } from './routes.ts'

/** An IPFS path gateway on loopback, over what the storage service keeps in the same `dataDir`. */
export async function startGateway({ port, dataDir }: { port: number; dataDir: string }): Promise<Listener> {
  const blocks = openBlocks(await openDisk(dataDir))
  return listen(port, () => createRoutes(blocks))
}
