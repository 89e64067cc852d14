import type { ReactNode } from 'react'
import { Button } from './button.tsx'

type Props = { onBack?: () => void; onContinue?: () => void }

/** Without `onContinue`, Continue submits the form around it. */
export function StepButtons({ onBack, onContinue }: Props): ReactNode {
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
