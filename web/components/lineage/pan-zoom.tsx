import { Maximize, Minus, Plus } from 'lucide-react'
import { type ReactNode, useId } from 'react'
import type { Drawing, Point } from '#core/lineage/diagram.ts'
import { Button } from '#web/components/ui/button.tsx'
import { usePanZoom } from './use-pan-zoom.ts'

/** `start` is the point to show first, if the whole drawing would be too small to read. */
export function PanZoom(props: { drawing: Drawing; start: Point; children: ReactNode }): ReactNode {
  const { drawing, start, children } = props
  const { view, zoomIn, zoomOut, fit, frameProps } = usePanZoom(drawing, start)
  const hint = useId()
  const buttons = [
    { label: 'Zoom out', Icon: Minus, onClick: zoomOut },
    { label: 'Zoom in', Icon: Plus, onClick: zoomIn },
    { label: 'Fit the whole graph', Icon: Maximize, onClick: fit },
  ]

  return (
    <div className="sheet">
      <section
        {...frameProps}
        aria-label="Graph of works and their remixes"
        aria-describedby={hint}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: like a scrolling region, it takes the arrow keys.
        tabIndex={0}
        className="relative max-h-[min(44rem,78svh)] min-h-56 cursor-grab touch-pan-y overflow-clip rounded-t-xl select-none active:cursor-grabbing"
        style={{ height: drawing.height + 48 }}
      >
        <div
          className="absolute origin-top-left"
          style={{ transform: `translate(${view.x}px, ${view.y}px) scale(${view.scale})` }}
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
        {buttons.map(({ label, Icon, onClick }) => (
          <Button
            key={label}
            tone="quiet"
            size="small"
            className="px-2.5!"
            {...{ onClick, title: label }}
            aria-label={label}
          >
            <Icon />
          </Button>
        ))}
      </div>
    </div>
  )
}
