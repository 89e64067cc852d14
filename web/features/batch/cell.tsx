import { clsx } from 'clsx'
import { type ReactNode, useEffect, useRef, useState } from 'react'

type Props = {
  label: string
  value: string
  /** What is published if it is left empty. */
  placeholder?: string
  isInvalid?: boolean
  isMultiline?: boolean
  className?: string
  onCommit: (value: string) => void
}

const debounceMs = 400

/** Every commit checks the whole batch again, so it waits until typing pauses or the focus leaves. */
export function Cell(props: Props): ReactNode {
  const { label, value, placeholder, isInvalid, isMultiline, className, onCommit } = props
  const [typed, setTyped] = useState<string>()
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined)
  useEffect(() => setTyped((text) => (text === value ? undefined : text)), [value])

  function type(text: string): void {
    setTyped(text)
    clearTimeout(timer.current)
    timer.current = setTimeout(onCommit, debounceMs, text)
  }
  function leave(): void {
    clearTimeout(timer.current)
    if (typed !== undefined && typed !== value) onCommit(typed)
    setTyped(undefined)
  }

  const Control = isMultiline ? 'textarea' : 'input'
  return (
    <Control
      aria-label={label}
      aria-invalid={isInvalid}
      dir="auto"
      autoComplete="off"
      {...(isMultiline && { rows: 1 })}
      className={clsx(
        'block w-full min-w-0 rounded-md border border-rule bg-transparent px-2 py-1.5 text-ellipsis placeholder:text-faint hover:border-edge aria-invalid:border-accent',
        isMultiline && 'field-sizing-content max-h-20 resize-none focus:max-h-48',
        className,
      )}
      value={typed ?? value}
      placeholder={placeholder}
      onChange={({ target }) => type(target.value)}
      onBlur={leave}
      // Enter would press Continue.
      onKeyDown={(event) => event.key === 'Enter' && !isMultiline && event.preventDefault()}
    />
  )
}
