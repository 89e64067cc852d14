import { createReadStream } from 'node:fs'
import { buffer } from 'node:stream/consumers'
import { exporter, type ReadableStorage } from 'ipfs-unixfs-exporter'
import type { CID } from 'multiformats/cid'
import { copyCid, DagError, getInlineBlock } from './block.ts'
import { type PlacedBlock, readCar } from './car.ts'
import { openWalk, type Walk } from './fetch-dag.ts'

export type Archive = {
  /** Rejects unless there is something at this path below the root. */
  find(path: string): Promise<unknown>
  read(path: string, maxBytes: number): Promise<Uint8Array>
}

/** A few blocks that link to one another many times can describe a huge or endless file. */
const maxReads = 2_000

/** Reads small files out of a saved CAR. */
export async function openArchive(file: string, root: CID): Promise<Archive> {
  const ranges = new Map<string, { start: number; length: number }>()
  for await (const { cid, start, bytes } of readArchive(file, openWalk(root)))
    ranges.set(`${cid}`, { start, length: bytes.length })

  function find(path: string): ReturnType<typeof exporter> {
    let reads = 0
    const store: ReadableStorage = {
      async *get(cid) {
        if (++reads > maxReads) throw new RangeError('The file has too many blocks.')
        const { start = 0, length = 0 } = ranges.get(`${cid}`) ?? {}
        if (length === 0) yield getInlineBlock(copyCid(cid))?.bytes ?? new Uint8Array()
        else yield await buffer(createReadStream(file, { start, end: start + length - 1 }))
      },
    }
    return exporter(`${root}/${path}`, store).catch((cause) => {
      throw new DagError('its folder has no such file', { cause })
    })
  }

  return {
    find,
    async read(path, maxBytes) {
      const entry = await find(path)
      if (entry.type === 'object') return entry.node
      if (entry.type === 'directory' || entry.size > maxBytes)
        throw new DagError(
          'it is a folder, or too large for metadata, so the files that it names are unknown',
        )
      return buffer(entry.content()).catch((cause) => {
        throw new DagError('it is malformed, so the files that it names are unknown', { cause })
      })
    },
  }
}

/** The verified blocks of an exported CAR, in which each block follows one that links to it. Throws if any is missing. */
export async function* readArchive(path: string, walk: Walk): AsyncGenerator<PlacedBlock> {
  const stream = createReadStream(path, { highWaterMark: 1024 * 1024 })
  try {
    for await (const block of readCar(stream, walk.root)) {
      if (!walk.accept(block)) throw new DagError('has a block that does not belong in it')
      yield block
    }
  } catch (error) {
    throw stream.errored ? new DagError('is missing or cannot be read', { cause: error }) : error
  } finally {
    stream.destroy()
  }
  if (walk.missing.size > 0) throw new DagError('lacks some of its blocks')
}
