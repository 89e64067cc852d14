import { exporter, NotFoundError, type ReadableStorage, walkPath } from 'ipfs-unixfs-exporter'
import type { CID } from 'multiformats/cid'
import { identity } from 'multiformats/hashes/identity'
import type { Blocks } from '../storage/blocks.ts'

export type Content = {
  cid: string
  size: number
  /** The bytes from `start` up to, and not including, `end`. */
  read(start: number, end: number): AsyncGenerator<Uint8Array>
}

// The exporter buffers a whole range, however slow the client is, so ranges are kept small.
const windowBytes = 8 * 1024 * 1024

const notFoundCodes = new Set(['ERR_NOT_FOUND', 'ERR_NOT_UNIXFS', 'ERR_NO_RESOLVER', 'ERR_BAD_PATH'])

/** The file at a path below `root`, or with `asBlock` the one block there. A folder gives its index.html. */
export async function findContent(
  blocks: Blocks,
  { root, path, asBlock }: { root: CID; path: string; asBlock: boolean },
): Promise<Content | undefined> {
  async function getBlock({ multihash }: Pick<CID, 'multihash'>): Promise<Uint8Array> {
    const bytes = multihash.code === identity.code ? multihash.digest : await blocks.get(multihash)
    if (!bytes) throw new NotFoundError()
    return bytes
  }
  const store: ReadableStorage = {
    async *get(cid) {
      yield await getBlock(cid)
    },
  }

  try {
    const target = `${root}/${path}`
    return asBlock ? await findBlock(target) : await findFile(target)
  } catch (error) {
    if (error instanceof Error && 'code' in error && notFoundCodes.has(String(error.code))) return undefined
    throw error
  }

  async function findBlock(target: string): Promise<Content> {
    let cid: Pick<CID, 'multihash' | 'toString'> = root
    for await (const step of walkPath(target, store)) cid = step.cid
    const bytes = await getBlock(cid)
    return {
      cid: cid.toString(),
      size: bytes.length,
      async *read(start, end) {
        yield bytes.subarray(start, end)
      },
    }
  }

  async function findFile(target: string): Promise<Content | undefined> {
    let entry = await exporter(target, store)
    if (entry.type === 'directory') entry = await exporter(`${entry.cid}/index.html`, store)
    if (entry.type === 'directory' || entry.type === 'object') return undefined
    const { cid, size, content } = entry
    return {
      cid: cid.toString(),
      size: Number(size),
      async *read(start, end) {
        for (let offset = start; offset < end; offset += windowBytes) {
          yield* content({ offset, length: Math.min(windowBytes, end - offset) })
        }
      },
    }
  }
}
