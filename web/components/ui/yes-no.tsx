import { clsx } from 'clsx'
import { type ReactNode, useId } from 'react'
import { ProblemNote } from './problem-note.tsx'
import type { FieldBinding } from './text-field.tsx'

type Props = FieldBinding<boolean | undefined> & { question: string; hint: string }

export function YesNo({ question, hint, value, onChange, problem }: Props): ReactNode {
  const id = useId()
  return (
    <div
      role="radiogroup"
      aria-labelledby={id}
      aria-describedby={clsx(`${id}-hint`, problem && `${id}-problem`)}
      aria-invalid={Boolean(problem)}
    >
      <p id={id} className="font-medium">
        {question}
      </p>
      <p id={`${id}-hint`} className="mt-0.5 text-sm text-faint">
        {hint}
      </p>
      <div className="mt-2.5 grid max-w-sm grid-cols-2 gap-3">
        {[true, false].map((answer) => (
          <label
            key={String(answer)}
            className="control flex cursor-pointer items-center gap-2.5 has-checked:border-accent has-checked:bg-accent-wash has-checked:font-medium"
          >
            <input
              type="radio"
              name={id}
              checked={value === answer}
              onChange={() => onChange(answer)}
              className="size-4"
            />
            {answer ? 'Yes' : 'No'}
          </label>
        ))}
      </div>
      {problem && <ProblemNote id={`${id}-problem`} problem={problem} className="mt-2" />}
    </div>
  )
}
