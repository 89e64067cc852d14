import { clsx } from 'clsx'
import { Check, CircleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import { Link } from 'wouter'
import type { Batch } from '#core/batch/batch.ts'
import { type BatchEntry, getTitle } from '#core/batch/entries.ts'
import { describeState } from '#core/batch/results.ts'
import { assetPath } from '#core/site/links.ts'

export function StateLabel({ batch, entry }: { batch: Batch; entry: BatchEntry }): ReactNode {
  const { state, ipId, record } = entry
  const isSent =
    state === 'ready' && !record?.problem && batch.attempt?.step === 'register' && record?.asked.length
  const text = isSent ? 'Signing…' : describeState(entry)
  const isWrong = state === 'faulty' || (state === 'ready' && record?.problem)
  return (
    <span
      data-state={text}
      className={clsx(
        'inline-flex items-center gap-1.5 text-sm whitespace-nowrap',
        isWrong ? 'font-medium text-accent' : 'text-faint',
      )}
    >
      {isWrong && <CircleAlert className="size-4" />}
      {ipId ? (
        <Link
          href={assetPath(batch.chainId, ipId)}
          className="inline-flex min-h-6 items-center gap-1.5 font-medium text-good underline underline-offset-3"
        >
          <Check className="size-4" strokeWidth={2.5} />
          {text}
          <span className="sr-only">: {getTitle(entry)}</span>
        </Link>
      ) : (
        text
      )}
    </span>
  )
}
