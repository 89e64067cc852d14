import { FolderOpen, HandCoins, type LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { Link } from 'wouter'
import { plural } from '#core/base/format.ts'
import { isUnderWay, orderNames } from '#core/royalties/order.ts'
import { batchStore, orderStore } from '#web/adapters/drafts/stores.ts'
import { useStored } from '#web/hooks/use-drafts.ts'

type Props = { icon: LucideIcon; href: string; title: string; children: ReactNode }

function ResumeNote(props: Props): ReactNode {
  return (
    <div className="sheet relative mt-10 flex items-center gap-3 p-3 has-[a:hover]:border-accent [.sheet+&]:mt-3">
      <props.icon className="size-14 shrink-0 rounded-lg border border-rule bg-wash p-4 text-edge" />
      <div>
        <Link href={props.href} className="font-serif text-xl after:absolute after:inset-0">
          {props.title}
        </Link>
        <p className="text-sm text-faint">{props.children}</p>
      </div>
    </div>
  )
}

/** Links to this browser's batch. */
export function BatchNote(): ReactNode {
  const [batch] = useStored(batchStore).all ?? []
  if (!batch) return null
  const registered = batch.records.filter(({ outcome }) => outcome).length
  return (
    <ResumeNote icon={FolderOpen} href="/batch" title={`Your batch of ${plural(batch.files.length, 'file')}`}>
      {batch.consent || batch.attempt
        ? 'Under way. Open it to carry on.'
        : `${plural(registered, 'work')} registered so far.`}
    </ResumeNote>
  )
}

/** Links to each unfinished purchase, payment and claim. */
export function OrderNotes(): ReactNode {
  return useStored(orderStore)
    .all?.filter(isUnderWay)
    .map(({ id, kind, path }) => (
      <ResumeNote key={id} icon={HandCoins} href={path} title={orderNames[kind]}>
        Under way. Open it to carry on.
      </ResumeNote>
    ))
}
