import type { Client } from 'viem'
import { getBlock } from 'viem/actions'
import type { Range } from './block-ranges.ts'

type Point = { number: number; time: number }

/** The blocks within a range that were made in one second: a way from a work's date to its logs. */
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
