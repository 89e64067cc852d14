import { blockLength, createWriter, headerLength } from '@ipld/car/buffer-writer'
import { asyncIterableReader, readBlockHead, readHeader } from '@ipld/car/decoder'
import type { CID } from 'multiformats/cid'
import { type Block, copyCid, DagError, maxBlockBytes } from './block.ts'

/** `start` is where the block's own bytes are in the archive. */
export type PlacedBlock = Block & { start: number }

// @ipld/car has its own copy of multiformats, whose CID differs from ours in type alone.
type CarBlock = Parameters<typeof blockLength>[0]

export function encodeHeader(root: CID): Uint8Array {
  const roots = [root as CarBlock['cid']]
  return createWriter(new ArrayBuffer(headerLength({ roots })), { roots }).close()
}

/** One section of an archive, which can be appended to it. */
export function encodeSection(block: Block): Uint8Array {
  const length = blockLength(block as CarBlock)
  const start = headerLength({ roots: [] })
  const writer = createWriter(new ArrayBuffer(start + length), { roots: [] })
  writer.write(block as CarBlock)
  return writer.close().subarray(start)
}

/** The blocks of a CARv1, unverified. With `root`, the header must name it alone. */
export async function* readCar(chunks: AsyncIterable<Uint8Array>, root?: CID): AsyncGenerator<PlacedBlock> {
  const reader = asyncIterableReader(chunks)
  const { exactly } = reader
  // The library would buffer whatever length the archive declares.
  reader.exactly = (length, seek) => {
    if (length < 0 || length > maxBlockBytes) throw new RangeError('A section has an impossible length.')
    return exactly(length, seek)
  }

  try {
    const { roots = [] } = await readHeader(reader, 1)
    if (root && `${roots}` !== `${root}`) throw new DagError('names another root')
    while ((await reader.upTo(1)).length > 0) {
      const head = await readBlockHead(reader)
      const start = reader.pos
      yield { cid: copyCid(head.cid), bytes: await reader.exactly(head.blockLength, true), start }
    }
  } catch (cause) {
    throw cause instanceof DagError ? cause : new DagError('is cut short or malformed', { cause })
  }
}
