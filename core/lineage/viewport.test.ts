import { expect, test } from 'vitest'
import { pan, showAll, showFirst, zoom } from './viewport.ts'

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

test('zooming keeps the anchor in place, within limits', () => {
  const view = showAll(small)
  expect(zoom(small, view, 1.5, { x: 316, y: 216 })).toEqual({ x: 166, y: 66, scale: 1.5 })
  expect([1000, 0.001].map((factor) => zoom(small, view, factor, view).scale)).toEqual([2, 0.5])
})

test('no pan loses the drawing', () => {
  expect(pan(small, showAll(small), { x: 1e6, y: -1e6 })).toEqual({ x: 416, y: 16, scale: 1 })
})
