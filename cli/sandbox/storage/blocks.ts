import { createHash } from 'node:crypto'
import { appendFile, readFile } from 'node:fs/promises'
import type { ShardedDAGIndex } from '@storacha/blob-index/types'
import { sha256 } from 'multiformats/hashes/sha2'
import { nameOf, openBlobs } from './blobs.ts'
import { type Disk, ignore } from './disk.ts'

type Multihash = { code: number; digest: Uint8Array }

/** Where each IPFS block is within the blobs. The service writes it and the gateway reads it. */
export type Blocks = {
  record(index: ShardedDAGIndex): Promise<void>
  get(multihash: Multihash): Promise<Uint8Array | undefined>
}

// IPFS's own limit for a block.
const maxBlockBytes = 2 * 1024 * 1024

export function openBlocks(disk: Disk): Blocks {
  const blobs = openBlobs(disk)

  return {
    async record(index) {
      for (const [shard, slices] of index.shards) {
        for (const [block, [offset, length]] of slices) {
          if (!isSha256(shard) || !isSha256(block)) continue
          // The leading newline separates this line from one that a killed process cut short.
          await appendFile(disk.path('blocks', nameOf(block)), `\n${nameOf(shard)} ${offset} ${length}`)
        }
      }
    },
    async get(multihash) {
      if (!isSha256(multihash)) return undefined
      const name = nameOf(multihash)
      const locations = await readFile(disk.path('blocks', name), 'utf8').catch(ignore('ENOENT'))
      // An uploader's index may be false, so every location is kept and checked.
      for (const location of new Set(locations?.split('\n'))) {
        const [, shard, offset, length] = /^([0-9a-f]{64}) (\d{1,15}) (\d+)$/.exec(location) ?? []
        if (!shard || Number(length) > maxBlockBytes) continue
        const bytes = await blobs.read(shard, Number(offset), Number(length))
        if (bytes && createHash('sha256').update(bytes).digest('hex') === name) return bytes
      }
      return undefined
    },
  }
}

function isSha256({ code, digest }: Multihash): boolean {
  return code === sha256.code && digest.length === 32
}
