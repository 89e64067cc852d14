import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { WorkLine } from '#web/components/work/work-line.tsx'
import { usePageTitle } from '#web/hooks/use-page-title.ts'

type Props = { title: string; lead: string; ipId: Address; panel: ReactNode; children: ReactNode }

/** What is being agreed to, beside the panel that signs it. */
export function OrderLayout({ title, lead, ipId, panel, children }: Props): ReactNode {
  usePageTitle(title)
  return (
    <>
      <header className="mt-4 mb-8">
        <h1 className="text-4xl sm:text-5xl">{title}</h1>
        <p className="mt-2 max-w-2xl text-faint">{lead}</p>
      </header>
      <div className="grid items-start gap-10 *:min-w-0 md:grid-cols-[minmax(0,1fr)_25rem] lg:gap-14">
        <div className="space-y-6">
          <ul className="border-y border-rule py-1">
            <WorkLine ipId={ipId} />
          </ul>
          {children}
        </div>
        {panel}
      </div>
    </>
  )
}
