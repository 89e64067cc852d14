import { expect, test } from 'vitest'
import { getScaleLimits, keepInFrame, showAll, showFirst } from './viewport.ts'

const frame = { width: 832, height: 432 }
const small = { frame, drawing: { width: 400, height: 200 } }
const tall = { frame, drawing: { width: 600, height: 8000 } }

test('a small drawing is centered at its own size', () => {
  expect(showFirst(small, { x: 0, y: 0 })).toEqual({ x: 216, y: 116, scale: 1 })
})

test('a large one starts readable at the given point, and can be shown whole', () => {
  const { y, scale } = showFirst(tall, { x: 100, y: 4000 })
  expect([scale, y + 4000 * scale]).toEqual([0.85, 216])
  expect(showAll(tall)).toEqual({ x: 401, y: 16, scale: 0.05 })
})

test('zooming has limits', () => {
  expect(getScaleLimits(small)).toEqual([0.5, 2])
})

test('no pan loses the drawing', () => {
  expect(keepInFrame(small, { x: 1e6, y: -1e6, scale: 1 })).toEqual({ x: 416, y: 16, scale: 1 })
})
