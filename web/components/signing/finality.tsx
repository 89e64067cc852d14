import type { ReactNode } from 'react'
import type { Problem } from '#core/base/problem.ts'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'
import { useSite } from '#web/hooks/use-site.ts'

const localStoreOnly = (network: string): Problem => ({
  code: 'local-store-only',
  what: 'Your files will be held only by the local store on this computer.',
  why: `The record on ${network} is public and permanent, but nobody else will be able to open the files that it points to.`,
  how: 'Go on only for a trial, or if you will keep this computer’s data folder and publish it yourself.',
})

/** What to know before any registration. */
export function Finality(): ReactNode {
  const { storage, network } = useSite()
  return (
    <>
      <p className="text-faint">
        A registration is a public, dated claim and a license offer. It is not a copyright registration, and
        it cannot be undone.
      </p>
      {storage.local && network.kind !== 'sandbox' && <ProblemNote problem={localStoreOnly(network.name)} />}
    </>
  )
}
