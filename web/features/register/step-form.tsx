import { type ReactNode, type SubmitEvent, useState } from 'react'
import { flushSync } from 'react-dom'
import { StepButtons } from './step-buttons.tsx'

export type StepMoves = { isComplete: boolean; onBack: () => void; onContinue: () => void }

type Props = StepMoves & {
  /** `insist` turns true once Continue has been pressed, and what is missing should be pointed out. */
  children: (insist: boolean) => ReactNode
}

const invalid = ':is(input, textarea)[aria-invalid=true], [aria-invalid=true] input'

export function StepForm({ isComplete, onBack, onContinue, children }: Props): ReactNode {
  const [insist, setInsist] = useState(false)

  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault()
    flushSync(() => setInsist(true))
    const form = event.currentTarget
    const fault = form.querySelector<HTMLElement>(invalid)
    if (isComplete && !fault) onContinue()
    else if (fault) {
      fault.closest('details')?.setAttribute('open', '')
      fault.focus()
    } else form.querySelector('[role=alert]')?.scrollIntoView({ block: 'center' })
  }

  return (
    <form noValidate onSubmit={submit}>
      {children(insist)}
      <StepButtons onBack={onBack} />
    </form>
  )
}
