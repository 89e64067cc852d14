import { sha256Hex } from '#core/base/sha256.ts'
import type { Sample } from './pack.ts'
import type { Block } from './unixfs.ts'

/** A file up to this size is read back whole. */
export const wholeReadBytes = 32 * 1024 * 1024

/** A gateway must find and check a whole block to serve any part of it, so a small part is enough. */
const sampleBytes = 64 * 1024

async function sampleEnd({ start = 0, bytes }: Block): Promise<Sample> {
  const taken = bytes.slice(-sampleBytes)
  const end = start + bytes.length
  return { start: end - taken.length, end, sha256: await sha256Hex(taken) }
}

/** Samples a random leaf of a shard, so that storage cannot predict it, and the file's last leaf if given. */
export function takeSamples(leaves: Block[], last?: Block): Promise<Sample[]> {
  const chosen = new Set([leaves[Math.floor(Math.random() * leaves.length)], last])
  return Promise.all([...chosen].flatMap((leaf) => (leaf ? sampleEnd(leaf) : [])))
}
