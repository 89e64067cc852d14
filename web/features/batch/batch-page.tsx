import { type ReactNode, useMemo } from 'react'
import { type Batch, createBatch } from '#core/batch/batch.ts'
import { batchStore } from '#web/adapters/drafts/batch-store.ts'
import { readLocal } from '#web/adapters/local-storage.ts'
import { UnsavedNote } from '#web/components/drafts/unsaved-note.tsx'
import { Loading } from '#web/components/ui/loading.tsx'
import { WalletProvider } from '#web/components/wallet/wallet-provider.tsx'
import { useSaved } from '#web/hooks/use-drafts.ts'
import { useSite } from '#web/hooks/use-site.ts'
import { BatchSteps } from './batch-steps.tsx'

/** A browser works on one batch at a time for each network, so this one address always finds it. */
function OpenBatch(): ReactNode {
  const { network } = useSite()
  const { all, closed, areSaved } = useSaved(batchStore)
  const discarded = closed.length
  // biome-ignore lint/correctness/useExhaustiveDependencies: a discarded batch's id cannot be used again.
  const blank = useMemo((): Batch => {
    const creator = readLocal('creator') ?? ''
    return createBatch({ id: crypto.randomUUID(), chainId: network.id, creator, now: new Date() })
  }, [network.id, discarded])
  if (!all) return <Loading>Opening…</Loading>

  const batch = all[0] ?? blank
  return <BatchSteps key={batch.id} batch={batch} notice={<UnsavedNote areSaved={areSaved} />} />
}

export function BatchPage(): ReactNode {
  return (
    <WalletProvider>
      <OpenBatch />
    </WalletProvider>
  )
}
