import { Check, Copy } from 'lucide-react'
import { type ReactNode, useEffect, useState } from 'react'
import { Button, type ButtonLook } from './button.tsx'

type Props = ButtonLook & { text: string; label: string; iconOnly?: boolean }

export function CopyButton({ text, label, iconOnly, ...look }: Props): ReactNode {
  const [outcome, setOutcome] = useState<'copied' | 'refused'>()

  useEffect(() => {
    if (outcome !== 'copied') return
    const timer = setTimeout(() => setOutcome(undefined), 2000)
    return () => clearTimeout(timer)
  }, [outcome])

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text)
      setOutcome('copied')
    } catch {
      setOutcome('refused')
    }
  }

  return (
    <>
      <Button
        size="small"
        tone={iconOnly ? 'quiet' : 'plain'}
        className={iconOnly ? 'px-2.5!' : ''}
        onClick={copy}
        {...look}
      >
        {outcome === 'copied' ? <Check className="text-good" /> : <Copy />}
        <span className={iconOnly ? 'sr-only' : ''}>{label}</span>
      </Button>
      <span
        aria-live="polite"
        className={outcome === 'refused' ? 'block w-full text-sm text-faint' : 'sr-only'}
      >
        {outcome === 'copied' && 'Copied'}
        {outcome === 'refused' && (
          <>
            This browser would not copy it. Select it here:{' '}
            <span className="break-all text-ink select-all">{text}</span>
          </>
        )}
      </span>
    </>
  )
}
