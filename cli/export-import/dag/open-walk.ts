import type { CID } from 'multiformats/cid'
import { formatBytes, plural } from '#core/base/format.ts'
import { type Block, DagError, getInlineBlock, getLinks, InvalidDagError, matchesCid } from './block.ts'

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
      if (!matchesCid(block)) throw new DagError('has a block that does not match its CID')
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
