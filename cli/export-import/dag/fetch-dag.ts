import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import type { CID } from 'multiformats/cid'
import * as raw from 'multiformats/codecs/raw'
import { askGateway, type Question, RefusalError, SilenceError } from './ask-gateway.ts'
import { type Block, DagError, getInlineBlock, matchesCid, maxBlockBytes, UnfitDagError } from './block.ts'
import { readCar } from './car.ts'
import type { Walk } from './open-walk.ts'
import { reEncode } from './re-encode.ts'

type Options = {
  gateways: readonly string[]
  /** A folder with room for one file. */
  scratch: string
  /** Gets each verified block once, after a block that links to it. */
  keep?(block: Block): void
  signal?: AbortSignal
}

type Source = Question & { walk: Walk; scratch: string; take(block: Block): void }

const parallelBlocks = 8

/** Completes a walk from the gateways, in order. What one has proved stays, so several can make up a DAG. */
export async function fetchDag(walk: Walk, { gateways, scratch, keep, signal }: Options): Promise<void> {
  const take = (block: Block): void => {
    if (walk.accept(block)) keep?.(block)
  }
  const inline = getInlineBlock(walk.root)
  if (inline) take(inline)

  const faults: string[] = []
  for (const gateway of gateways) {
    const source = { gateway, cid: walk.root, maxBytes: walk.maxBytes, signal, walk, scratch, take }
    // A CAR is one request, but it starts from the top.
    const isBlockwise = walk.countBlocks() > 0 || walk.root.code === raw.code
    let fault: DagError | undefined
    for (const fetchBy of isBlockwise ? [byBlocks, byCar, byBytes] : [byCar, byBlocks, byBytes]) {
      if (walk.missing.size === 0) return
      try {
        await fetchBy(source)
      } catch (error) {
        signal?.throwIfAborted()
        if (!(error instanceof DagError) || error instanceof UnfitDagError) throw error
        if (!fault || fault instanceof RefusalError) fault = error
        if (error instanceof SilenceError) break
      }
    }
    faults.push(`${gateway} ${fault?.message}`)
  }
  if (walk.missing.size > 0) throw new DagError(faults.join('; '))
}

async function byCar(source: Source): Promise<void> {
  const { walk, take } = source
  // A block that comes before its parent cannot be told from junk, and is taken on the next pass.
  for (let before = -1; walk.missing.size > 0; ) {
    if (before === walk.countBlocks()) throw new RefusalError('sent a CAR that lacks blocks')
    before = walk.countBlocks()
    // Twice the limit leaves room for the framing.
    await askGateway({ ...source, maxBytes: 2 * walk.maxBytes }, 'car', async (body) => {
      try {
        for await (const block of readCar(body)) {
          take(block)
          if (walk.missing.size === 0) return
        }
      } catch (error) {
        const isFraming = error instanceof DagError && !(error instanceof UnfitDagError) && error.cause
        throw isFraming ? new DagError('sent a broken CAR', { cause: error }) : error
      }
    })
  }
}

async function byBlocks(source: Source): Promise<void> {
  while (source.walk.missing.size > 0) {
    const batch: CID[] = []
    for (const cid of source.walk.missing.values()) if (batch.push(cid) === parallelBlocks) break
    const outcomes = await Promise.allSettled(batch.map((cid) => fetchBlock({ ...source, cid }, 'raw')))
    // In the order asked, so that the same DAG makes the same archive.
    for (const outcome of outcomes) if (outcome.status === 'fulfilled') source.take(outcome.value)
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason
  }
}

async function fetchBlock(question: Question, format: 'raw' | 'plain'): Promise<Block> {
  const block = { cid: question.cid, bytes: new Uint8Array() }
  await askGateway({ ...question, maxBytes: maxBlockBytes }, format, async (body) => {
    block.bytes = new Uint8Array(await buffer(body))
  })
  if (!matchesCid(block)) throw new DagError('has a block that does not match its CID')
  return block
}

async function byBytes(source: Source): Promise<void> {
  const { walk, take } = source
  if (walk.root.code === raw.code) return take(await fetchBlock(source, 'plain'))

  const folder = await mkdtemp(join(source.scratch, 'colophon-'))
  try {
    const path = join(folder, 'file')
    await askGateway(source, 'plain', (body) => writeFile(path, body))
    for await (const block of reEncode(path, walk.root)) take(block)
    if (walk.missing.size > 0)
      throw new DagError('gives only plain bytes, and no known chunking of them has this CID')
  } finally {
    await rm(folder, { recursive: true, force: true })
  }
}
