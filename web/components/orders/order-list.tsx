import { HandCoins } from 'lucide-react'
import type { ReactNode } from 'react'
import { isUnderWay, orderNames } from '#core/royalties/order.ts'
import { orderStore } from '#web/adapters/drafts/stores.ts'
import { ResumeNote } from '#web/components/drafts/resume-note.tsx'
import { useSaved } from '#web/hooks/use-drafts.ts'

/** Links to each unfinished purchase, payment and claim. */
export function OrderList(): ReactNode {
  return useSaved(orderStore)
    .all?.filter(isUnderWay)
    .map(({ id, kind, path }) => (
      <ResumeNote key={id} icon={HandCoins} href={path} title={orderNames[kind]}>
        Under way. Open it to carry on.
      </ResumeNote>
    ))
}
