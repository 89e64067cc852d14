import { FolderOpen } from 'lucide-react'
import type { ReactNode } from 'react'
import { plural } from '#core/base/format.ts'
import { batchStore } from '#web/adapters/drafts/stores.ts'
import { useSaved } from '#web/hooks/use-drafts.ts'
import { ResumeNote } from './resume-note.tsx'

/** The way back to this browser's batch. */
export function BatchNote(): ReactNode {
  const [batch] = useSaved(batchStore).all ?? []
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
