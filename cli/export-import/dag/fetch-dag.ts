import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import type { CID } from 'multiformats/cid'
import * as raw from 'multiformats/codecs/raw'
import { formatBytes, plural } from '#core/base/format.ts'
import { type FetchPolicy, fetchFromGateways } from '#core/storage/gateway/fetch-from-gateways.ts'
import {
  assertMatchesCid,
  type Block,
  DagError,
  getInlineBlock,
  getLinks,
  InvalidDagError,
  maxBlockBytes,
} from './block.ts'
import { readCar } from './car.ts'
import { type Download, download, GatewayDownError, RefusedError } from './download.ts'
import { reEncode } from './re-encode.ts'

/** Verifies a DAG as it arrives, from the root down. A block is accepted only if a verified block links to it. */
export type Walk = {
  root: CID
  maxBytes: number
  /** Linked to, and not yet received. The DAG is complete when this is empty. */
  missing: ReadonlyMap<string, CID>
  countBlocks(): number
  /** False for a block that is not missing. Throws for one that does not match its CID. */
  accept(block: Block): boolean
}

/** Each costs some hundreds of bytes of memory. */
const maxBlocks = 250_000

export function openWalk(root: CID, maxBytes = Number.POSITIVE_INFINITY): Walk {
  const missing = new Map([[`${root}`, root]])
  const received = new Set<string>()
  let totalBytes = 0

  function follow(block: Block): void {
    const links = getLinks(block)
    // Grows as it is read, by the links of inline blocks.
    for (const cid of links) {
      if (received.has(`${cid}`)) continue
      const inline = getInlineBlock(cid)
      if (inline) links.push(...getLinks(inline))
      else missing.set(`${cid}`, cid)
    }
    if (received.size + missing.size > maxBlocks)
      throw new InvalidDagError(`has more than ${plural(maxBlocks, 'block')}`)
  }

  return {
    root,
    maxBytes,
    missing,
    countBlocks: () => received.size,
    accept(block) {
      const key = `${block.cid}`
      if (!missing.has(key)) return false
      assertMatchesCid(block)
      totalBytes += block.bytes.length
      if (totalBytes > maxBytes)
        throw new InvalidDagError(`is over ${formatBytes(maxBytes)} (see --max-size)`)
      missing.delete(key)
      received.add(key)
      follow(block)
      return true
    },
  }
}

type Options = {
  gateways: readonly string[]
  /** A folder with room for one file. */
  scratch: string
  /** Gets each verified block once, after a block that links to it. */
  keep?(block: Block): void
  signal?: AbortSignal
}

type Context = Download & { walk: Walk; scratch: string; take(block: Block): void }

const parallelBlocks = 8
const isFatal = (error: unknown): boolean => !(error instanceof DagError) || error instanceof InvalidDagError
const policy: FetchPolicy = { timeoutMs: 30_000, isFatal }

/** Completes a walk from the gateways, in order. Verified blocks are kept, so each may supply a part. */
export async function fetchDag(walk: Walk, { gateways, scratch, keep, signal }: Options): Promise<void> {
  const take = (block: Block): void => {
    if (walk.accept(block)) keep?.(block)
  }
  const inline = getInlineBlock(walk.root)
  if (inline) take(inline)
  if (walk.missing.size === 0) return

  const link = { gateways, uri: `ipfs://${walk.root}`, policy, signal }
  const { value, errors } = await fetchFromGateways(link, (send, { gateway }) =>
    tryFormats({ send, gateway, cid: walk.root, maxBytes: walk.maxBytes, signal, walk, scratch, take }),
  )
  if (!value) throw new DagError(errors.map((error) => (error as DagError).message).join('; '))
}

/** Throws the first error that says more than "refused". */
async function tryFormats(context: Context): Promise<true> {
  const { walk, gateway, signal } = context
  // A CAR takes one request, but always starts from the root.
  const preferBlocks = walk.countBlocks() > 0 || walk.root.code === raw.code
  let failure: Error | undefined
  for (const fetchBy of preferBlocks ? [byBlocks, byCar, byBytes] : [byCar, byBlocks, byBytes]) {
    try {
      await fetchBy(context)
    } catch (error) {
      if (signal?.aborted || isFatal(error)) throw error
      if (!failure || failure instanceof RefusedError) failure = error as DagError
      if (error instanceof GatewayDownError) break
    }
    if (walk.missing.size === 0) return true
  }
  throw new DagError(`${gateway} ${failure?.message}`)
}

async function byCar(context: Context): Promise<void> {
  const { walk, take } = context
  // A block that comes before its parent cannot be told from junk, and is taken on the next pass.
  for (let before = -1; walk.missing.size > 0; ) {
    if (before === walk.countBlocks()) throw new RefusedError('sent a CAR that lacks blocks')
    before = walk.countBlocks()
    // Twice the limit leaves room for the framing.
    await download({ ...context, maxBytes: 2 * walk.maxBytes }, 'car', async (body) => {
      try {
        for await (const block of readCar(body)) {
          take(block)
          if (walk.missing.size === 0) return
        }
      } catch (error) {
        const isFraming = !isFatal(error) && (error as DagError).cause
        throw isFraming ? new DagError('sent a broken CAR', { cause: error }) : error
      }
    })
  }
}

async function byBlocks(context: Context): Promise<void> {
  while (context.walk.missing.size > 0) {
    const batch: CID[] = []
    for (const cid of context.walk.missing.values()) if (batch.push(cid) === parallelBlocks) break
    const outcomes = await Promise.allSettled(batch.map((cid) => fetchBlock({ ...context, cid }, 'raw')))
    // In request order, so that the same DAG makes the same archive.
    for (const outcome of outcomes) if (outcome.status === 'fulfilled') context.take(outcome.value)
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason
  }
}

async function fetchBlock(context: Download, format: 'raw' | 'plain'): Promise<Block> {
  const bytes = await download({ ...context, maxBytes: maxBlockBytes }, format, buffer)
  const block = { cid: context.cid, bytes: new Uint8Array(bytes) }
  assertMatchesCid(block)
  return block
}

async function byBytes(context: Context): Promise<void> {
  const { walk, take } = context
  if (walk.root.code === raw.code) return take(await fetchBlock(context, 'plain'))

  const folder = await mkdtemp(join(context.scratch, 'colophon-'))
  try {
    const path = join(folder, 'file')
    await download(context, 'plain', (body) => writeFile(path, body))
    for await (const block of reEncode(path, walk.root)) take(block)
    if (walk.missing.size > 0)
      throw new DagError('gives only plain bytes, and no known chunking of them has this CID')
  } finally {
    await rm(folder, { recursive: true, force: true })
  }
}
