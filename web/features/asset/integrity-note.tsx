import { BadgeCheck } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Problem } from '#core/base/problem.ts'
import { forgetOutages } from '#core/storage/gateway/outages.ts'
import type { CheckedListing } from '#core/work/metadata/fetch-listing.ts'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'

const unverified: Problem = {
  code: 'metadata-unverified',
  what: 'Unverified: these details cannot be checked against the chain.',
  why: 'The tool that registered this work recorded no usable fingerprint of them, which is common.',
  how: 'Rely on the date, owner and license, which come from the chain itself.',
}

const mismatched: Problem = {
  code: 'metadata-mismatched',
  what: 'Mismatched: these details are not the ones that were registered.',
  why: 'They do not match their fingerprint on chain, so the title, creator and picture may be false.',
  how: 'Rely only on the date, owner and license, which come from the chain itself.',
}

/** Asking again cannot change these. */
const permanentCodes = ['unsupported-link', 'document-too-large']

export function IntegrityNote({ checked, onRetry }: { checked: CheckedListing; onRetry(): void }): ReactNode {
  const { integrity, problem } = checked
  function retry(): void {
    forgetOutages()
    onRetry()
  }

  if (integrity === 'mismatched') return <ProblemNote problem={mismatched} />
  if (integrity === 'unreachable' && problem) {
    const shown = { ...problem, what: `Unreachable: ${problem.what}` }
    const canRetry = !permanentCodes.includes(problem.code)
    return <ProblemNote problem={shown} tone="notice" onRetry={canRetry ? retry : undefined} />
  }
  if (integrity === 'unverified' || problem) {
    // One document may be unreadable while the other supplies details that cannot be verified.
    const isUnverified = integrity === 'unverified' && problem?.code !== 'metadata-missing'
    return (
      <>
        {isUnverified && <ProblemNote problem={unverified} tone="notice" />}
        {problem && <ProblemNote problem={problem} tone="notice" />}
      </>
    )
  }
  return (
    <p className="flex gap-2 text-sm text-good">
      <BadgeCheck className="mt-0.5 size-4 shrink-0" />
      <span>
        <strong className="font-semibold">Verified.</strong> These details match their fingerprint on chain.
      </span>
    </p>
  )
}
