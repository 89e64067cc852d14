import { pointer, select } from 'd3-selection'
import { type D3ZoomEvent, ZoomTransform, zoom, zoomTransform } from 'd3-zoom'
import type { Drawing, Point } from '#core/lineage/diagram.ts'
import {
  getScaleLimits,
  keepInFrame,
  type Sizes,
  showAll,
  showFirst,
  type View,
} from '#core/lineage/viewport.ts'

/** `panBy` takes pixels on the screen. */
export type Zoom = {
  zoomBy(factor: number): void
  panBy(x: number, y: number): void
  fit(): void
  detach(): void
}

type Options = { drawing: Drawing; start: Point; onChange(transform: ZoomTransform): void }

const toTransform = ({ x, y, scale }: View): ZoomTransform => new ZoomTransform(scale, x, y)

/** Mouse, wheel and touch, by d3-zoom. A plain wheel and a one-finger swipe up or down still scroll the page. */
export function attachZoom(element: HTMLElement, { drawing, start, onChange }: Options): Zoom {
  const measure = (): Sizes => ({
    drawing,
    frame: { width: element.clientWidth, height: element.clientHeight },
  })
  const behavior = zoom<HTMLElement, unknown>()
    .clickDistance(5)
    .filter((event: MouseEvent) => event.type !== 'wheel' && !event.button)
    .constrain(({ x, y, k }) => toTransform(keepInFrame(measure(), { x, y, scale: k })))
    .on('zoom', ({ transform }: D3ZoomEvent<HTMLElement, unknown>) => onChange(transform))

  let firstTouch: Touch | undefined
  let isScrolling: boolean | undefined
  // These listeners come first, so that they can keep an event from d3.
  const frame = select(element)
    .on('touchstart.page', ({ touches }: TouchEvent) => {
      firstTouch = touches[0]
      isScrolling = touches.length > 1 ? false : undefined
    })
    .on('touchmove.page', (event: TouchEvent) => {
      const distance = (axis: 'clientX' | 'clientY'): number =>
        Math.abs((event.touches[0]?.[axis] ?? 0) - (firstTouch?.[axis] ?? 0))
      isScrolling ??= distance('clientY') > distance('clientX')
      if (isScrolling) event.stopImmediatePropagation()
    })
    .on('wheel.page', zoomByWheel, { passive: false })
    .call(behavior)
    .on('dblclick.zoom', null)

  /** Not by d3, whose wheel gesture ends on a timer and then also ends a touch that has begun meanwhile. */
  function zoomByWheel(event: WheelEvent): void {
    // A pinch on a trackpad arrives as a wheel event with Ctrl held.
    if (!event.ctrlKey && !event.metaKey) return
    event.preventDefault()
    behavior.scaleBy(
      frame,
      Math.exp(-Math.max(-25, Math.min(event.deltaY, 25)) * 0.01),
      pointer(event, element),
    )
  }

  function reset(): void {
    behavior.scaleExtent(getScaleLimits(measure())).transform(frame, toTransform(showFirst(measure(), start)))
  }
  const observer = new ResizeObserver(reset)
  observer.observe(element)
  reset()

  return {
    zoomBy: (factor) => behavior.scaleBy(frame, factor),
    panBy: (x, y) => behavior.translateBy(frame, x / zoomTransform(element).k, y / zoomTransform(element).k),
    fit: () => behavior.transform(frame, toTransform(showAll(measure()))),
    detach() {
      observer.disconnect()
      frame.on('.zoom .page', null)
    },
  }
}
