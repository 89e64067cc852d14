import type { ReactNode } from 'react'
import { toChainError } from '#core/rpc/to-chain-error.ts'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'

export function WalletError({ error }: { error: Error | null }): ReactNode {
  if (!error) return null
  const { problem } = toChainError(error)
  return (
    <ProblemNote problem={problem} tone={problem.code === 'declined' ? 'notice' : 'fault'} className="mt-2" />
  )
}
