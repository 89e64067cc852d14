import { appendFileSync, existsSync } from 'node:fs'
import { open, rename, rm, stat, truncate, writeFile } from 'node:fs/promises'
import type { CID } from 'multiformats/cid'
import { DagError } from './block.ts'
import { encodeHeader, encodeSection } from './car.ts'
import { fetchDag, openWalk, type Walk } from './fetch-dag.ts'
import { readArchive } from './open-archive.ts'

export type SaveOptions = Omit<Parameters<typeof fetchDag>[1], 'keep'> & { path: string; maxBytes: number }

/**
 * Makes `path` a CAR of the whole DAG, and returns its size. Until it is complete, it is named
 * `<path>.partial`. An existing file of either name is checked, and its valid part is kept.
 */
export async function saveDag(root: CID, { path, maxBytes, ...options }: SaveOptions): Promise<number> {
  const partial = `${path}.partial`
  const found = existsSync(path) ? path : partial
  // The limit is on what is fetched. A lower limit must not discard an archive that is already saved.
  const existingBytes = existsSync(found) ? (await stat(found)).size : 0
  const walk = openWalk(root, Math.max(maxBytes, existingBytes))
  const validBytes = await countValidBytes(found, walk, options.signal)
  if (found === path && walk.missing.size === 0 && validBytes === existingBytes) return existingBytes

  if (found === path) await rename(path, partial)
  if (validBytes > 0) await truncate(partial, validBytes)
  else await writeFile(partial, encodeHeader(root))

  const file = await open(partial, 'a')
  try {
    // Synchronous, so that a slow disk slows the download and nothing queues in memory.
    await fetchDag(walk, { ...options, keep: (block) => appendFileSync(file.fd, encodeSection(block)) })
    await file.sync()
  } finally {
    await file.close()
    if (walk.countBlocks() === 0) await rm(partial)
  }
  await rename(partial, path)
  return (await stat(path)).size
}

async function countValidBytes(path: string, walk: Walk, signal?: AbortSignal): Promise<number> {
  let end = 0
  try {
    for await (const { start, bytes } of readArchive(path, walk)) {
      signal?.throwIfAborted()
      end = start + bytes.length
    }
  } catch (error) {
    if (!(error instanceof DagError)) throw error
  }
  return end
}
