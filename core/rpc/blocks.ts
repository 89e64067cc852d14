import type { Client } from 'viem'
import { getBlock, getBlockNumber } from 'viem/actions'

/** Block numbers, both included. */
export type Range = readonly [from: number, to: number]

/** Blocks this close to the head may still be replaced, so a search reads them again. */
export const reorgMargin = 64

/** The latest block's number, never from viem's cache. */
export async function getHead(client: Client): Promise<number> {
  return Number(await getBlockNumber(client, { cacheTime: 0 }))
}

/** The same blocks as the fewest ranges, oldest first. */
export function mergeRanges(ranges: readonly Range[]): Range[] {
  const merged: [number, number][] = []
  for (const [from, to] of ranges.toSorted(([a], [b]) => a - b)) {
    const last = merged.at(-1)
    if (last && from <= last[1] + 1) last[1] = Math.max(last[1], to)
    else if (from <= to) merged.push([from, to])
  }
  return merged
}

/** The parts of `whole` that `covered` leaves out, newest first. */
export function findGaps(whole: Range, covered: readonly Range[]): Range[] {
  const gaps: Range[] = []
  let next = whole[0]
  for (const [from, to] of mergeRanges(covered)) {
    gaps.unshift([next, Math.min(from - 1, whole[1])])
    next = Math.max(next, to + 1)
  }
  return [[next, whole[1]] as const, ...gaps].filter(([from, to]) => from <= to)
}

export function countBlocks(ranges: readonly Range[]): number {
  return ranges.reduce((sum, [from, to]) => sum + to - from + 1, 0)
}

type Point = { number: number; time: number }

/** The blocks in a range whose timestamp is `time`. This leads from a work's date to its logs. */
export async function findBlocksAt(
  client: Client,
  { time, within }: { time: number; within: Range },
): Promise<Range> {
  const points: Point[] = []

  async function visit(number: number): Promise<void> {
    const { timestamp } = await getBlock(client, { blockNumber: BigInt(number) })
    points.push({ number, time: Number(timestamp) })
    points.sort((a, b) => a.number - b.number)
  }

  async function findFirstFrom(wanted: number): Promise<number> {
    for (let step = 0; ; step++) {
      const low = points.findLast((point) => point.time < wanted)
      const high = points.find((point) => point.time >= wanted)
      if (!high) return within[1] + 1
      if (!low || high.number - low.number === 1) return high.number
      // Steady block times make the guess close; every third step halves, in case they are not steady.
      const share = step % 3 === 2 ? 0.5 : (wanted - low.time) / (high.time - low.time)
      const guess = low.number + Math.round((high.number - low.number) * share)
      await visit(Math.min(Math.max(guess, low.number + 1), high.number - 1))
    }
  }

  await Promise.all([...new Set(within)].map(visit))
  return [await findFirstFrom(time), (await findFirstFrom(time + 1)) - 1]
}
