import { type ReactNode, type SubmitEvent, useState } from 'react'
import { flushSync } from 'react-dom'
import { StepButtons } from './step-buttons.tsx'

type Props = {
  isComplete: boolean
  onBack: () => void
  onContinue: () => void
  /** `insist` turns true once Continue has been refused, and what is missing should be pointed out. */
  children: (insist: boolean) => ReactNode
}

export function StepForm({ isComplete, onBack, onContinue, children }: Props): ReactNode {
  const [insist, setInsist] = useState(false)

  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault()
    if (isComplete) {
      onContinue()
      return
    }
    flushSync(() => setInsist(true))
    const invalid = ':is(input, textarea)[aria-invalid=true], [aria-invalid=true] input'
    event.currentTarget.querySelector<HTMLElement>(invalid)?.focus()
  }

  return (
    <form noValidate onSubmit={submit}>
      {children(insist)}
      <StepButtons onBack={onBack} />
    </form>
  )
}
