import fc from 'fast-check'
import { RpcRequestError, TimeoutError } from 'viem'
import { expect, test } from 'vitest'
import { countBlocks, findGaps, mergeRanges } from './blocks.ts'
import { scanWindows } from './scan-windows.ts'
import { toChainError } from './to-chain-error.ts'

const request = { body: {}, url: '' }
const refusal = new RpcRequestError({ ...request, error: { code: -32000, message: '' } })
const aeneid = [[0, 24_000_000]]

async function scan(ranges, isServed, failure = refusal) {
  const outcome = { windows: [], requests: 0, code: undefined }
  async function read([from, to]) {
    outcome.requests++
    if (!isServed(from, to)) throw failure
    return true
  }
  try {
    for await (const { window } of scanWindows(ranges, read)) outcome.windows.push(window)
  } catch (error) {
    outcome.code = toChainError(error).problem.code
  }
  return outcome
}

test('covers exactly the gaps, once and newest first, under any cap', async () => {
  const block = fc.nat(3_000)
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(block, block)),
      block,
      fc.integer({ min: 1, max: 500 }),
      async (done, head, cap) => {
        const gaps = findGaps([0, head], done)
        const { windows, code } = await scan(gaps, (from, to) => to - from < cap)
        const isIn = (ranges, number) => ranges.some(([from, to]) => from <= number && number <= to)
        const blocks = Array.from({ length: head + 1 }, (_, number) => number)
        expect(blocks.filter((number) => isIn(gaps, number) === isIn(done, number))).toEqual([])
        expect([code, mergeRanges(windows), countBlocks(windows)]).toEqual([
          undefined,
          mergeRanges(gaps),
          countBlocks(gaps),
        ])
        expect(windows).toEqual(windows.toSorted(([a], [b]) => b - a))
      },
    ),
    { seed: 3, numRuns: 50 },
  )
})

test.each([
  ['no cap', () => true, 5],
  ['a cap of 10,000 blocks', (from, to) => to - from < 10_000, 2_500],
  ['one busy stretch', (from, to) => to - from < 10 || from > 23_999_100 || to < 23_999_000, 150],
])('wastes few requests on 24 million blocks with %s', async (_, isServed, most) => {
  const { windows, requests } = await scan(aeneid, isServed)
  expect(mergeRanges(windows)).toEqual(aeneid)
  expect(requests).toBeLessThanOrEqual(most)
})

test('takes a timeout for a cap, but gives up on an RPC that always times out', async () => {
  const timeout = new TimeoutError(request)
  expect(mergeRanges((await scan([[0, 50_000]], (from, to) => to - from < 2_000, timeout)).windows)).toEqual([
    [0, 50_000],
  ])
  expect(await scan(aeneid, () => false, timeout)).toEqual({
    windows: [],
    requests: 3,
    code: 'rpc-unreachable',
  })
})

test('passes a block that is never served, and does not end as if it had read it', async () => {
  const { windows, code } = await scan([[0, 1_000]], (from, to) => from > 700 || to < 700)
  expect([findGaps([0, 1_000], windows), code]).toEqual([[[700, 700]], 'logs-refused'])
})
