import { Check, Copy } from 'lucide-react'
import { type ReactNode, useEffect, useState } from 'react'
import { Button } from './button.tsx'

type Props = { text: string; label: string; iconOnly?: boolean }

export function CopyButton({ text, label, iconOnly }: Props): ReactNode {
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
      <Button size={iconOnly ? 'icon' : 'small'} tone={iconOnly ? 'quiet' : 'plain'} onClick={copy}>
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
