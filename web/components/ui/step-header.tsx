import { clsx } from 'clsx'
import { type ReactNode, useEffect, useRef } from 'react'
import { usePageTitle } from '#web/hooks/use-page-title.ts'

type Step = { name: string; title: string; lead: string }

/** The list of steps, and the current step's heading, which takes the focus. */
export function StepHeader({ steps, index }: { steps: readonly Step[]; index: number }): ReactNode {
  const { title, lead } = steps[index] ?? {}
  const heading = useRef<HTMLHeadingElement>(null)
  usePageTitle(title)
  useEffect(() => {
    if (index > 0) heading.current?.focus({ preventScroll: true })
    scrollTo(0, 0)
  }, [index])

  return (
    <>
      <ol aria-label="Steps" className="grid auto-cols-fr grid-flow-col gap-2 text-sm sm:gap-3">
        {steps.map(({ name }, at) => (
          <li
            key={name}
            aria-current={at === index ? 'step' : undefined}
            className={clsx(
              'border-t-2 pt-2',
              at <= index ? 'border-accent' : 'border-rule',
              at === index ? 'font-semibold' : 'text-faint',
            )}
          >
            <span className="mr-1.5 hidden tabular-nums sm:inline">{at + 1}</span>
            {name}
          </li>
        ))}
      </ol>
      <header className="mt-8 mb-8 sm:mt-10">
        <h1 ref={heading} tabIndex={-1} className="text-4xl sm:text-5xl">
          {title}
        </h1>
        <p className="mt-2 text-faint">{lead}</p>
      </header>
    </>
  )
}
