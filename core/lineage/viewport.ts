import type { Point } from './diagram.ts'

type Size = { width: number; height: number }

/** The position of the drawing's corner in its frame, and its scale. */
export type View = Point & { scale: number }
export type Sizes = { frame: Size; drawing: Size }

const margin = 16
const largestScale = 2
/** Below this the titles cannot be read. */
const readableScale = 0.65
const closeUpScale = 0.85

function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high)
}

function getFitScale({ frame, drawing }: Sizes): number {
  const fit = Math.min(
    (frame.width - 2 * margin) / drawing.width,
    (frame.height - 2 * margin) / drawing.height,
  )
  return clamp(fit, 0.01, 1)
}

export function getScaleLimits(sizes: Sizes): [min: number, max: number] {
  return [getFitScale(sizes) / 2, largestScale]
}

/** The nearest view in which the drawing still reaches the middle of the frame. */
export function keepInFrame({ frame, drawing }: Sizes, { x, y, scale }: View): View {
  const keep = (offset: number, room: number, size: number): number =>
    clamp(offset, room / 2 - size, room / 2)
  return {
    x: keep(x, frame.width, drawing.width * scale),
    y: keep(y, frame.height, drawing.height * scale),
    scale,
  }
}

/** Centers a drawing that fits. Otherwise it shows `point`, with as little blank space as possible. */
function show({ frame, drawing }: Sizes, scale: number, point: Point): View {
  const align = (room: number, size: number, at: number): number =>
    size <= room ? (room - size) / 2 : clamp(room / 2 - at, room - size - margin, margin)
  return {
    x: align(frame.width, drawing.width * scale, point.x * scale),
    y: align(frame.height, drawing.height * scale, point.y * scale),
    scale,
  }
}

export function showAll(sizes: Sizes): View {
  return show(sizes, getFitScale(sizes), { x: 0, y: 0 })
}

/** The whole drawing if it can be read at that size, and otherwise the part around `point`. */
export function showFirst(sizes: Sizes, point: Point): View {
  const fit = getFitScale(sizes)
  return show(sizes, fit >= readableScale ? fit : closeUpScale, point)
}
