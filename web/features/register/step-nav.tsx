import { clsx } from 'clsx'
import type { ReactNode } from 'react'
import { type Step, steps } from './steps.ts'

const names: Record<Step, string> = {
  file: 'File',
  describe: 'Describe',
  license: 'License',
  review: 'Review',
}

export function StepNav({ current }: { current: Step }): ReactNode {
  return (
    <ol aria-label="Steps" className="grid grid-cols-4 gap-2 text-sm sm:gap-3">
      {steps.map((step, index) => (
        <li
          key={step}
          aria-current={step === current ? 'step' : undefined}
          className={clsx(
            'border-t-2 pt-2',
            index <= steps.indexOf(current) ? 'border-accent' : 'border-rule',
            step === current ? 'font-semibold' : 'text-faint',
          )}
        >
          <span className="mr-1.5 hidden tabular-nums sm:inline">{index + 1}</span>
          {names[step]}
        </li>
      ))}
    </ol>
  )
}
