import { FolderOpen } from 'lucide-react'
import type { ReactNode } from 'react'
import { Link } from 'wouter'
import { plural } from '#domain/format.ts'
import { batchStore } from './batch-store.ts'
import { useSaved } from './use-drafts.ts'

/** The way back to this browser's batch. */
export function BatchNote(): ReactNode {
  const [batch] = useSaved(batchStore).all ?? []
  if (!batch) return null
  const registered = batch.records.filter(({ outcome }) => outcome).length
  return (
    <section
      aria-label="Your batch"
      className="sheet relative mt-10 flex items-center gap-3 p-3 has-[a:hover]:border-accent"
    >
      <FolderOpen className="size-14 shrink-0 rounded-lg border border-rule bg-wash p-4 text-edge" />
      <div>
        <Link href="/batch" className="font-serif text-xl after:absolute after:inset-0">
          Your batch of {plural(batch.files.length, 'file')}
        </Link>
        <p className="text-sm text-faint">
          {batch.consent || batch.attempt
            ? 'Under way. Open it to carry on.'
            : `${plural(registered, 'work')} registered so far.`}
        </p>
      </div>
    </section>
  )
}
