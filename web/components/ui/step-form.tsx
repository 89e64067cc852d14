import { type ReactNode, type SubmitEvent, useState } from 'react'
import { flushSync } from 'react-dom'
import { StepButtons } from './step-buttons.tsx'

export type StepMoves = { isComplete: boolean; onBack?: () => void; onContinue: () => void }

type Props = StepMoves & {
  /** Whether a step that is complete may be left with a faulty field in it. */
  isLenient?: boolean
  hasButtons?: boolean
  /** `insist` turns true once Continue has been pressed, and what is missing should be pointed out. */
  children: (insist: boolean) => ReactNode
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
  const [insist, setInsist] = useState(false)

  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault()
    flushSync(() => setInsist(true))
    const form = event.currentTarget
    const fault = form.querySelector<HTMLElement>(isLenient ? unanswered : invalid)
    if (isComplete && !fault) onContinue()
    else if (fault) {
      fault.closest('details')?.setAttribute('open', '')
      fault.focus()
    } else form.querySelector('[role=alert]')?.scrollIntoView({ block: 'center' })
  }

  return (
    <form noValidate onSubmit={submit}>
      {children(insist)}
      {hasButtons && <StepButtons onBack={onBack} />}
    </form>
  )
}
