import { createReadStream } from 'node:fs'
import { DagError } from './block.ts'
import { type PlacedBlock, readCar } from './car.ts'
import type { Walk } from './open-walk.ts'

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
