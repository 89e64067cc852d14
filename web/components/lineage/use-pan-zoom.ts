import { type ComponentProps, useEffect, useLayoutEffect, useRef, useState } from 'react'
import type { Drawing, Point } from '#core/lineage/diagram.ts'
import { pan, type Stage, showAll, showFirst, type View, zoom } from '#core/lineage/viewport.ts'

type PanZoom = {
  view: View
  zoomIn(): void
  zoomOut(): void
  fit(): void
  frameProps: ComponentProps<'section'>
}

const zoomStep = 1.3
const keyStep = 64
/** A hand moves a little in any click. */
const dragThreshold = 5

const middle = (a: Point, b: Point): Point => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 })
const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y)

/** A plain wheel and a one-finger swipe up or down are left to the page. */
export function usePanZoom(drawing: Drawing, start: Point): PanZoom {
  const ref = useRef<HTMLElement>(null)
  const [frame, setFrame] = useState({ width: 0, height: 0 })
  const [moved, setMoved] = useState<View>()
  const pointers = useRef(new Map<number, Point>())
  const isDragging = useRef(false)

  const stage: Stage = { frame, drawing }
  const first = showFirst(stage, start)
  const center = { x: frame.width / 2, y: frame.height / 2 }
  const panBy = (x: number, y: number): void => setMoved((view = first) => pan(stage, view, { x, y }))
  const zoomBy = (factor: number, anchor = center): void =>
    setMoved((view = first) => zoom(stage, view, factor, anchor))
  const controls = {
    zoomIn: () => zoomBy(zoomStep),
    zoomOut: () => zoomBy(1 / zoomStep),
    fit: () => setMoved(showAll(stage)),
  }

  function locate({ clientX, clientY }: { clientX: number; clientY: number }): Point {
    const { left = 0, top = 0 } = ref.current?.getBoundingClientRect() ?? {}
    return { x: clientX - left, y: clientY - top }
  }

  useLayoutEffect(() => {
    const element = ref.current
    if (!element) return
    const measure = (): void => {
      setFrame({ width: element.clientWidth, height: element.clientHeight })
      setMoved(undefined)
    }
    measure()
    const observer = new ResizeObserver(measure)
    observer.observe(element)
    return () => observer.disconnect()
  }, [])

  // React's own wheel listener is passive, and could not stop the browser from zooming the page as well.
  useEffect(() => {
    const element = ref.current
    const onWheel = (event: WheelEvent): void => {
      // A pinch on a trackpad arrives as a wheel with Ctrl held.
      if (!event.ctrlKey && !event.metaKey) return
      event.preventDefault()
      zoomBy(Math.exp(-Math.sign(event.deltaY) * Math.min(Math.abs(event.deltaY), 25) * 0.01), locate(event))
    }
    element?.addEventListener('wheel', onWheel, { passive: false })
    return () => element?.removeEventListener('wheel', onWheel)
  })

  const keys: Record<string, () => void> = {
    ArrowLeft: () => panBy(keyStep, 0),
    ArrowRight: () => panBy(-keyStep, 0),
    ArrowUp: () => panBy(0, keyStep),
    ArrowDown: () => panBy(0, -keyStep),
    '+': controls.zoomIn,
    '=': controls.zoomIn,
    '-': controls.zoomOut,
    '0': controls.fit,
  }

  const frameProps: PanZoom['frameProps'] = {
    ref,
    onPointerDown(event) {
      if (event.button !== 0) return
      if (event.isPrimary) pointers.current.clear()
      pointers.current.set(event.pointerId, locate(event))
      isDragging.current = false
    },
    onPointerMove(event) {
      const from = pointers.current.get(event.pointerId)
      const to = locate(event)
      if (!from || event.buttons === 0 || (!isDragging.current && distance(from, to) < dragThreshold)) return
      // Only now: a captured pointer's click would go to the frame and not to the link under it.
      event.currentTarget.setPointerCapture(event.pointerId)
      isDragging.current = true
      pointers.current.set(event.pointerId, to)

      const [, other] = [...pointers.current].find(([id]) => id !== event.pointerId) ?? []
      if (!other) return panBy(to.x - from.x, to.y - from.y)
      panBy((to.x - from.x) / 2, (to.y - from.y) / 2)
      zoomBy(distance(to, other) / (distance(from, other) || 1), middle(to, other))
    },
    onPointerUp: ({ pointerId }) => pointers.current.delete(pointerId),
    onPointerCancel: ({ pointerId }) => pointers.current.delete(pointerId),
    onDragStart: (event) => event.preventDefault(),
    onKeyDown(event) {
      const action = keys[event.key]
      if (!action || event.ctrlKey || event.metaKey || event.altKey) return
      event.preventDefault()
      action()
    },
    onFocus({ target, currentTarget }) {
      if (target === currentTarget || !target.matches(':focus-visible')) return
      const { left, top, width, height } = target.getBoundingClientRect()
      const { x, y } = locate({ clientX: left, clientY: top })
      if (x < 0 || y < 0 || x + width > frame.width || y + height > frame.height)
        panBy(center.x - x - width / 2, center.y - y - height / 2)
    },
  }

  return { view: moved ?? first, ...controls, frameProps }
}
