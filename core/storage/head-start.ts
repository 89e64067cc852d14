import pLimit from 'p-limit'
import type { Address } from 'viem'
import type { StorageService } from '#core/site/api.ts'
import type { Shard } from './pack/pack.ts'
import type { Uploader } from './uploader.ts'

export type HeadStart = {
  offer(shard: Shard): void
  /** Begins no more. The upload proper joins what is on its way. */
  close(): void
}

/**
 * For a creator who has agreed before their file is hashed: its shards leave as they become known. A shard is
 * charged once however often it is granted, and whatever goes wrong here, the upload proper meets and reports.
 */
export function openHeadStart(
  { sendAhead }: Uploader,
  parameters: {
    storage: StorageService
    address: Address
    blob: Blob
    signal?: AbortSignal
  },
): HeadStart {
  const { storage } = parameters
  const inTurn = pLimit(2)
  let isOpen = true
  const close = (): void => {
    isOpen = false
  }
  return {
    offer(shard) {
      if (storage.kind !== 'storacha' || !sendAhead) return
      void inTurn(() => (isOpen ? sendAhead({ ...parameters, storage, shard }).catch(close) : undefined))
    },
    close,
  }
}
