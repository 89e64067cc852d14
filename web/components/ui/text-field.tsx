import { clsx } from 'clsx'
import { type ChangeEvent, type ComponentProps, type ReactNode, useId } from 'react'
import type { Problem } from '#core/base/problem.ts'
import { ProblemNote } from './problem-note.tsx'

/** What ties a field to its state. */
export type FieldBinding<Value = string> = {
  value: Value
  onChange: (value: Value) => void
  problem?: Problem
}

type NativeProps = Pick<ComponentProps<'input'>, 'autoComplete' | 'inputMode' | 'placeholder' | 'required'>

type Props = NativeProps &
  FieldBinding & {
    label: string
    hint?: ReactNode
    optional?: boolean
    /** Makes it a text area. */
    rows?: number
    /** Makes it a short field for a number. */
    unit?: string
  }

export function TextField(props: Props): ReactNode {
  const { label, hint, problem, optional, rows, unit, required, onChange, ...native } = props
  const id = useId()
  const control = {
    id,
    dir: 'auto',
    autoComplete: 'off',
    className: clsx('control block', unit && 'max-w-40 tabular-nums'),
    'aria-required': required,
    'aria-invalid': Boolean(problem),
    'aria-describedby': clsx(hint && `${id}-hint`, problem && `${id}-problem`) || undefined,
    onChange: (event: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) => onChange(event.target.value),
    ...native,
  }
  return (
    <div>
      <div className="flex items-baseline gap-2">
        <label htmlFor={id} className="font-medium">
          {label}
        </label>
        {optional && <span className="text-sm text-faint">optional</span>}
      </div>
      {hint && (
        <p id={`${id}-hint`} className="mt-0.5 text-sm text-faint">
          {hint}
        </p>
      )}
      <div className="mt-2 flex items-center gap-2.5">
        {rows ? <textarea rows={rows} {...control} /> : <input type="text" {...control} />}
        {unit && <span className="text-faint">{unit}</span>}
      </div>
      {problem && <ProblemNote id={`${id}-problem`} problem={problem} className="mt-2" />}
    </div>
  )
}
