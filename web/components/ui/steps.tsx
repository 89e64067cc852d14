import { clsx } from 'clsx'
import { type ReactNode, type SubmitEvent, useEffect, useRef, useState } from 'react'
import { flushSync } from 'react-dom'
import { usePageTitle } from '#web/hooks/use-page-title.ts'
import { Button } from './button.tsx'

type StepHeading = { name: string; title: string; lead: string }

/** The list of steps, and the current step's heading, which takes the focus. */
export function StepHeader({ steps, index }: { steps: readonly StepHeading[]; index: number }): ReactNode {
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

type ButtonProps = { onBack?: () => void; onContinue?: () => void }

/** Without `onContinue`, Continue submits the form around it. */
export function StepButtons({ onBack, onContinue }: ButtonProps): ReactNode {
  return (
    <div className="sticky bottom-0 mt-10 flex gap-3 border-t border-rule bg-paper py-4">
      {onBack && <Button onClick={onBack}>Back</Button>}
      <Button
        tone="primary"
        type={onContinue ? 'button' : 'submit'}
        onClick={onContinue}
        className="ml-auto max-sm:flex-1 sm:px-10"
      >
        Continue
      </Button>
    </div>
  )
}

export type StepNavigation = { isComplete: boolean; onBack?: () => void; onContinue: () => void }

type Props = StepNavigation & {
  /** Whether Continue works on a complete step that still has an invalid field. */
  isLenient?: boolean
  hasButtons?: boolean
  /** `isSubmitted` turns true once Continue has been pressed, and missing values should show their errors. */
  children: (isSubmitted: boolean) => ReactNode
}

const unanswered = '[aria-invalid=true] input'
const invalid = `:is(input, textarea)[aria-invalid=true], ${unanswered}`

export function StepForm(props: Props): ReactNode {
  const { isComplete, isLenient, hasButtons = true, onBack, onContinue, children } = props
  const [isSubmitted, setSubmitted] = useState(false)

  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault()
    flushSync(() => setSubmitted(true))
    const form = event.currentTarget
    const field = form.querySelector<HTMLElement>(isLenient ? unanswered : invalid)
    if (isComplete && !field) onContinue()
    else if (field) {
      field.closest('details')?.setAttribute('open', '')
      field.focus()
    } else form.querySelector('[role=alert]')?.scrollIntoView({ block: 'center' })
  }

  return (
    <form noValidate onSubmit={submit}>
      {children(isSubmitted)}
      {hasButtons && <StepButtons onBack={onBack} />}
    </form>
  )
}
