import { Maximize, Minus, Plus } from 'lucide-react'
import {
  type FocusEvent,
  type KeyboardEvent,
  type ReactNode,
  useCallback,
  useId,
  useRef,
  useState,
} from 'react'
import type { Drawing, Point } from '#core/lineage/diagram.ts'
import { Button } from '#web/components/ui/button.tsx'
import { attachZoom, type Zoom } from './attach-zoom.ts'

const zoomStep = 1.3
const panStep = 64

const keys: Record<string, (zoom: Zoom) => void> = {
  ArrowLeft: (zoom) => zoom.panBy(panStep, 0),
  ArrowRight: (zoom) => zoom.panBy(-panStep, 0),
  ArrowUp: (zoom) => zoom.panBy(0, panStep),
  ArrowDown: (zoom) => zoom.panBy(0, -panStep),
  '+': (zoom) => zoom.zoomBy(zoomStep),
  '=': (zoom) => zoom.zoomBy(zoomStep),
  '-': (zoom) => zoom.zoomBy(1 / zoomStep),
  '0': (zoom) => zoom.fit(),
}

const buttons = [
  { label: 'Zoom out', Icon: Minus, key: '-' },
  { label: 'Zoom in', Icon: Plus, key: '+' },
  { label: 'Fit the whole graph', Icon: Maximize, key: '0' },
]

function pressKey(event: KeyboardEvent, zoom: Zoom | undefined): void {
  const action = keys[event.key]
  if (!zoom || !action || event.ctrlKey || event.metaKey || event.altKey) return
  event.preventDefault()
  action(zoom)
}

/** Centers a card that the keyboard has reached outside the frame. */
function showFocused({ target, currentTarget }: FocusEvent, zoom: Zoom | undefined): void {
  if (target === currentTarget || !target.matches(':focus-visible')) return
  const [card, frame] = [target.getBoundingClientRect(), currentTarget.getBoundingClientRect()]
  if (
    card.left < frame.left ||
    card.top < frame.top ||
    card.right > frame.right ||
    card.bottom > frame.bottom
  )
    zoom?.panBy(
      frame.x - card.x + (frame.width - card.width) / 2,
      frame.y - card.y + (frame.height - card.height) / 2,
    )
}

/** `start` is the point to show first, if the whole drawing would be too small to read. */
export function PanZoom(props: { drawing: Drawing; start: Point; children: ReactNode }): ReactNode {
  const { drawing, start, children } = props
  const { x, y } = start
  const zoom = useRef<Zoom>(undefined)
  const [view, setView] = useState({ x: 0, y: 0, k: 1 })
  const hint = useId()
  const attach = useCallback(
    (element: HTMLElement) => {
      zoom.current = attachZoom(element, { drawing, start: { x, y }, onChange: setView })
      return zoom.current.detach
    },
    [drawing, x, y],
  )

  return (
    <div className="sheet">
      <section
        ref={attach}
        onKeyDown={(event) => pressKey(event, zoom.current)}
        onFocus={(event) => showFocused(event, zoom.current)}
        aria-label="Graph of works and their remixes"
        aria-describedby={hint}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: like a scrolling region, it takes the arrow keys.
        tabIndex={0}
        className="relative max-h-[min(44rem,78svh)] min-h-56 cursor-grab touch-pan-y overflow-clip rounded-t-xl select-none active:cursor-grabbing"
        style={{ height: drawing.height + 48 }}
      >
        <div
          className="absolute origin-top-left"
          style={{ transform: `translate(${view.x}px, ${view.y}px) scale(${view.k})` }}
        >
          {children}
        </div>
      </section>
      <div className="flex items-center gap-1 border-t border-rule py-1.5 pr-2 pl-4">
        <p id={hint} className="mr-auto text-xs text-faint">
          <span className="pointer-coarse:hidden">
            Drag or use the arrow keys to move. Zoom with + and −, or Ctrl and the wheel.
          </span>
          <span className="hidden pointer-coarse:inline">Move and zoom with two fingers.</span>
        </p>
        {buttons.map(({ label, Icon, key }) => (
          <Button
            key={label}
            tone="quiet"
            size="icon"
            title={label}
            onClick={() => zoom.current && keys[key]?.(zoom.current)}
            aria-label={label}
          >
            <Icon />
          </Button>
        ))}
      </div>
    </div>
  )
}
