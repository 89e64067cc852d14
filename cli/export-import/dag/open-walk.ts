import type { CID } from 'multiformats/cid'
import { formatBytes, plural } from '#core/base/format.ts'
import { type Block, DagError, getInlineBlock, getLinks, InvalidDagError, matchesCid } from './block.ts'

/** A DAG as it comes in, from the root down. No block passes unless a verified block has linked to it. */
export type Walk = {
  root: CID
  maxBytes: number
  /** Linked to, and not yet here. The DAG is whole when this is empty. */
  missing: ReadonlyMap<string, CID>
  countBlocks(): number
  /** False for a block that is not missing. Throws for one that is not what its CID says. */
  accept(block: Block): boolean
}

/** Each costs some hundreds of bytes of memory. */
const maxBlocks = 250_000

export function openWalk(root: CID, maxBytes = Number.POSITIVE_INFINITY): Walk {
  const missing = new Map([[`${root}`, root]])
  const held = new Set<string>()
  let totalBytes = 0

  function follow(block: Block): void {
    const links = getLinks(block)
    // Grows as it is read, by the links of blocks that lie within their own CIDs.
    for (const cid of links) {
      if (held.has(`${cid}`)) continue
      const inline = getInlineBlock(cid)
      if (inline) links.push(...getLinks(inline))
      else missing.set(`${cid}`, cid)
    }
    if (held.size + missing.size > maxBlocks)
      throw new InvalidDagError(`has more than ${plural(maxBlocks, 'block')}`)
  }

  return {
    root,
    maxBytes,
    missing,
    countBlocks: () => held.size,
    accept(block) {
      const key = `${block.cid}`
      if (!missing.has(key)) return false
      if (!matchesCid(block)) throw new DagError('has a block that does not match its CID')
      totalBytes += block.bytes.length
      if (totalBytes > maxBytes)
        throw new InvalidDagError(`is over ${formatBytes(maxBytes)} (see --max-size)`)
      missing.delete(key)
      held.add(key)
      follow(block)
      return true
    },
  }
}
