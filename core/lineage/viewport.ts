import type { Point } from './diagram.ts'

type Size = { width: number; height: number }

/** Where a drawing's corner lies in its frame, and how large it is shown. */
export type View = Point & { scale: number }

export type Stage = { frame: Size; drawing: Size }

const margin = 16
const largestScale = 2
/** Below this the titles cannot be read. */
const readableScale = 0.65
const closeUpScale = 0.85

function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high)
}

function getFitScale({ frame, drawing }: Stage): number {
  const fit = Math.min(
    (frame.width - 2 * margin) / drawing.width,
    (frame.height - 2 * margin) / drawing.height,
  )
  return clamp(fit, 0.01, 1)
}

/** Moves a view by so much, but never so far that the drawing is lost. */
export function pan({ frame, drawing }: Stage, { x, y, scale }: View, by: Point): View {
  const keep = (offset: number, room: number, size: number): number =>
    clamp(offset, Math.min(room / 2 - size, (room - size) / 2), Math.max(room / 2, (room - size) / 2))
  return {
    x: keep(x + by.x, frame.width, drawing.width * scale),
    y: keep(y + by.y, frame.height, drawing.height * scale),
    scale,
  }
}

/** What lies under `anchor`, a point in the frame, stays there. */
export function zoom(stage: Stage, view: View, factor: number, anchor: Point): View {
  const scale = clamp(view.scale * factor, getFitScale(stage) / 2, largestScale)
  const growth = scale / view.scale - 1
  return pan(stage, { ...view, scale }, { x: (view.x - anchor.x) * growth, y: (view.y - anchor.y) * growth })
}

/** Centers what fits, and of what does not, shows `point` with no more blank beside it than need be. */
function show({ frame, drawing }: Stage, scale: number, point: Point): View {
  const align = (room: number, size: number, at: number): number =>
    size <= room ? (room - size) / 2 : clamp(room / 2 - at, room - size - margin, margin)
  return {
    x: align(frame.width, drawing.width * scale, point.x * scale),
    y: align(frame.height, drawing.height * scale, point.y * scale),
    scale,
  }
}

export function showAll(stage: Stage): View {
  return show(stage, getFitScale(stage), { x: 0, y: 0 })
}

/** The whole drawing if it can be read at that size, and otherwise the part around `point`. */
export function showFirst(stage: Stage, point: Point): View {
  const fit = getFitScale(stage)
  return show(stage, fit >= readableScale ? fit : closeUpScale, point)
}
