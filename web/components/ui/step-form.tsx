import { type ReactNode, type SubmitEvent, useState } from 'react'
import { flushSync } from 'react-dom'
import { StepButtons } from './step-buttons.tsx'

export type StepMoves = { isComplete: boolean; onBack?: () => void; onContinue: () => void }

type Props = StepMoves & {
  /** Whether a step that is complete may be left with an invalid field in it. */
  isLenient?: boolean
  hasButtons?: boolean
  /** `isSubmitted` turns true once Continue has been pressed, and what is missing should be pointed out. */
  children: (isSubmitted: boolean) => ReactNode
}

const unanswered = '[aria-invalid=true] input'
const invalid = `:is(input, textarea)[aria-invalid=true], ${unanswered}`

export function StepForm({
  isComplete,
  isLenient,
  hasButtons = true,
  onBack,
  onContinue,
  children,
}: Props): ReactNode {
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
