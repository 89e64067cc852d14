import { clsx } from 'clsx'
import { Check, CircleAlert, CircleDashed, CirclePause, Pause, Play } from 'lucide-react'
import { type ReactNode, useEffect, useRef } from 'react'
import type { Activity, RunState } from '#core/base/run.ts'
import type { PaymentStep } from '#core/transactions/payment.ts'
import { Button } from '#web/components/ui/button.tsx'
import { Spinner } from '#web/components/ui/loading.tsx'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'

export type ChecklistRow<Step extends string> = {
  step: Step
  label: string
  /** The current status before any run, with buttons to change it. */
  detail?: ReactNode
  /** Buttons for the problems that can stop this step, by code. */
  fixes?: Record<string, ReactNode>
}

/** The transactions that come before any payment in WIP. */
export const paymentRows: ChecklistRow<PaymentStep>[] = [
  { step: 'wrap', label: 'Turn coins into WIP' },
  { step: 'approve', label: 'Allow the exact amount' },
]

function ActivityView({ activity, label }: { activity: Activity; label: string }): ReactNode {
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

type Status = RunState<string>['status'] | 'paused'

const marks: Record<Status, { icon: ReactNode; spoken: string }> = {
  idle: { icon: <CircleDashed className="size-4 text-edge" />, spoken: 'not started' },
  running: { icon: <Spinner />, spoken: 'under way' },
  done: { icon: <Check className="size-4 text-good" strokeWidth={2.5} />, spoken: 'done' },
  failed: { icon: <CircleAlert className="size-4 text-accent" />, spoken: 'failed' },
  paused: { icon: <CirclePause className="size-4 text-accent" />, spoken: 'paused' },
  declined: { icon: <CirclePause className="size-4 text-faint" />, spoken: 'declined' },
  cancelled: { icon: <CirclePause className="size-4 text-faint" />, spoken: 'cancelled' },
}

type ItemProps<Step extends string> = { row: ChecklistRow<Step>; state: RunState<Step> }

function Item<Step extends string>({ row, state }: ItemProps<Step>): ReactNode {
  const item = useRef<HTMLLIElement>(null)
  const { status } = state
  const activity = status === 'running' ? state.activity : undefined
  const mark = marks[activity?.pause?.isPaused ? 'paused' : status]
  const needsAttention = 'problem' in state || activity !== undefined

  useEffect(() => {
    if (needsAttention) item.current?.scrollIntoView({ block: 'nearest' })
  }, [needsAttention])

  return (
    <li ref={item} data-step={row.step} data-status={status} className="flex scroll-my-16 gap-3 py-2">
      <span className="mt-0.5">{mark.icon}</span>
      <div className="min-w-0 flex-1 space-y-1.5">
        <p className={clsx(status !== 'idle' && status !== 'done' && 'font-semibold')}>
          {row.label}
          <span className="sr-only">: {mark.spoken}</span>
        </p>
        {row.detail && <div className="text-faint">{row.detail}</div>}
        {activity && <ActivityView activity={activity} label={row.label} />}
        {'problem' in state && (
          <ProblemNote problem={state.problem} tone={status === 'failed' ? 'fault' : 'notice'}>
            {row.fixes?.[state.problem.code]}
          </ProblemNote>
        )}
      </div>
    </li>
  )
}

type Props<Step extends string> = { rows: ChecklistRow<Step>[]; state: RunState<Step> }

export function Checklist<Step extends string>({ rows, state }: Props<Step>): ReactNode {
  const current = 'step' in state ? rows.findIndex(({ step }) => step === state.step) : undefined
  const stateOf = (index: number): RunState<Step> => {
    if (current === undefined || index === current) return state
    return { status: index < current ? 'done' : 'idle' }
  }
  return (
    <ol aria-label="Checklist" className="text-sm">
      {rows.map((row, index) => (
        <Item key={row.step} row={row} state={stateOf(index)} />
      ))}
    </ol>
  )
}
