import { Pause, Play } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Activity } from '#core/base/run.ts'
import { Button } from '#web/components/ui/button.tsx'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'

export function ActivityView({ activity, label }: { activity: Activity; label: string }): ReactNode {
  const { text, fraction, pace, pause, notice } = activity
  return (
    <>
      <div className="flex items-center justify-between gap-3 tabular-nums">
        <div className="min-w-0">
          {/* Progress changes many times a second: the bar carries it, so that a screen reader is not flooded. */}
          <p role={fraction === undefined ? 'status' : undefined} className="font-medium text-accent">
            {text}
          </p>
          {(pace || pause) && <p className="min-h-lh text-faint">{pace}</p>}
        </div>
        {pause && (
          <Button size="small" onClick={() => pause.set(!pause.isPaused)}>
            {pause.isPaused ? <Play /> : <Pause />}
            {pause.isPaused ? 'Resume' : 'Pause'}
          </Button>
        )}
      </div>
      {fraction !== undefined && <progress aria-label={label} value={fraction} />}
      {notice && <ProblemNote problem={notice} tone="notice" />}
    </>
  )
}
