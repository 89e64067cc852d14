import { type ReactNode, useState } from 'react'
import type { Batch } from '#core/batch/batch.ts'
import { batchStore } from '#web/adapters/drafts/stores.ts'
import { Button } from '#web/components/ui/button.tsx'

export function StartOver({ batch }: { batch: Batch }): ReactNode {
  const [isAsking, setAsking] = useState(false)
  return (
    <div className="flex flex-wrap items-center gap-x-3 gap-y-2 text-sm">
      <Button tone="link" aria-expanded={isAsking} onClick={() => setAsking(!isAsking)}>
        Start a new batch
      </Button>
      {isAsking && (
        <>
          <p>
            This table and what you typed in it will be lost. Registered works stay
            {batch.attempt && ', and its transaction is not cancelled'}.
          </p>
          <Button size="small" tone="primary" onClick={() => batchStore.remove(batch.id)}>
            Discard it
          </Button>
        </>
      )}
    </div>
  )
}
