import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { withTimeout } from './timeout.ts'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

test('times out on a stall, and not on duration', async () => {
  const stalled = new Error('Stalled')
  const work = vi.fn(() => new Promise(() => {}))
  const outcome = withTimeout({ ms: 100, signal: undefined, timeout: () => stalled }, work).catch((e) => e)
  const [signal, extend] = work.mock.calls[0]
  for (let i = 0; i < 10; i++) {
    vi.advanceTimersByTime(99)
    extend()
  }
  expect(signal.aborted).toBe(false)
  vi.advanceTimersByTime(100)
  expect(await outcome).toBe(stalled)
  expect([signal.aborted, vi.getTimerCount()]).toEqual([true, 0])
})
