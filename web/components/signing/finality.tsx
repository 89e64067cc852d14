import type { ReactNode } from 'react'
import { finalityNotice, findStorageWarning } from '#core/work/register/notices.ts'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'
import { useSite } from '#web/hooks/use-site.ts'

/** What to know before any registration. */
export function Finality(): ReactNode {
  const warning = findStorageWarning(useSite())
  return (
    <>
      <p className="text-faint">{finalityNotice}</p>
      {warning && <ProblemNote problem={warning} />}
    </>
  )
}
