import { expect, test } from 'vitest'
import { addPacePoint, describePace } from './pace.ts'

const MiB = 2 ** 20
/** The points after one second at each of these rates. */
const run = (...rates) =>
  rates.reduce(
    (points, rate, i) =>
      addPacePoint(points, { at: i * 1000, bytes: (points.at(-1)?.bytes ?? 0) + rate * MiB }),
    [],
  )

test.each([
  [1, '1 s'],
  [62, '35 s'],
  [112, '1 min'],
  [1000, '9 min'],
  [20_000, '3 hours'],
])('%i MiB at 2 MiB/s is about %s', (left, time) => {
  expect(describePace(run(2, 2), left * MiB)).toBe(`2 MiB/s, about ${time} left`)
})

test('follows a line that slows, and one that stops', () => {
  expect(describePace(run(50, 50, ...Array(8).fill(1)), MiB)).toBe('1 MiB/s, about 1 s left')
  expect(describePace(run(50, 50, ...Array(8).fill(0)), MiB)).toBe('Waiting for storage…')
})

test('guesses nothing from one point, and promises no time once all is sent', () => {
  expect(describePace(run(2), MiB)).toBeUndefined()
  expect(describePace(run(2, 2), 0)).toBe('Finishing…')
})
