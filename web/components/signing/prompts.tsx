import type { ReactNode } from 'react'
import { formatExact } from '#core/base/format.ts'
import { finalityNotice, findStorageWarning } from '#core/work/register/problems.ts'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'
import { useSite } from '#web/hooks/use-site.ts'

/** `times` is an estimate, and an optional prompt may turn out not to be needed. */
type Prompt = { text: string; times?: number; isOptional?: boolean }

const common = {
  'sign-in': { text: 'to sign in, which is free and lets you store files' },
  collection: { text: 'to create your own collection, needed only once' },
}

const counts = ['once', 'twice', 'three times', 'four times', 'five times']
const count = (times: number): string => counts[times - 1] ?? `${times} times`

export function listPaymentPrompts(amount: bigint): Prompt[] {
  if (amount === 0n) return []
  return [
    { text: 'to turn coins into WIP, unless you hold enough', isOptional: true },
    { text: `to allow a payment of exactly ${formatExact(amount)} WIP` },
  ]
}

export function Prompts(props: { prompts: readonly (Prompt | keyof typeof common | false)[] }): ReactNode {
  const prompts = props.prompts.flatMap((prompt): Prompt[] =>
    prompt ? [typeof prompt === 'string' ? common[prompt] : prompt] : [],
  )
  const total = prompts.reduce((sum, { times }) => sum + (times || 1), 0)
  if (total === 1) return <p>Your wallet will ask you once, {prompts[0]?.text}.</p>
  return (
    <div>
      <p>
        Your wallet will ask you{' '}
        {total > prompts.length ? 'about ' : prompts.some(({ isOptional }) => isOptional) && 'up to '}
        {count(total)}:
      </p>
      <ol className="mt-1 list-decimal pl-5">
        {prompts.map(({ text, times = 1 }) => (
          <li key={text}>
            {times > 1 && `${count(times)} `}
            {text}
          </li>
        ))}
      </ol>
    </div>
  )
}

/** The warnings that come before any registration. */
export function Finality(): ReactNode {
  const warning = findStorageWarning(useSite())
  return (
    <>
      <p className="text-faint">{finalityNotice}</p>
      {warning && <ProblemNote problem={warning} />}
    </>
  )
}
