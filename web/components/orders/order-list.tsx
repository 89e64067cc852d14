import { HandCoins } from 'lucide-react'
import type { ReactNode } from 'react'
import { isUnderWay } from '#core/royalties/order.ts'
import { orderStore } from '#web/adapters/drafts/order-store.ts'
import { ResumeNote } from '#web/components/drafts/resume-note.tsx'
import { useSaved } from '#web/hooks/use-drafts.ts'

const names = { license: 'Your license', payment: 'Your payment', claim: 'Your claim' }

/** The way back to each purchase, payment and claim that was left halfway. */
export function OrderList(): ReactNode {
  return useSaved(orderStore)
    .all?.filter(isUnderWay)
    .map(({ id, kind, path }) => (
      <ResumeNote key={id} icon={HandCoins} href={path} title={names[kind]}>
        Under way. Open it to carry on.
      </ResumeNote>
    ))
}
