import pLimit from 'p-limit'
import type { Shard } from './pack/pack.ts'
import type { SendAheadParameters } from './upload-files.ts'
import type { Uploader } from './uploader.ts'

export type HeadStart = {
  offer(shard: Shard): void
  /** Starts no more requests. The main upload joins those that are running. */
  close(): void
}

/**
 * Uploads each shard as soon as it is hashed, for a creator who has already confirmed. A shard is charged only
 * once. Errors are ignored here, because the main upload meets and reports the same ones.
 */
export function openHeadStart(
  { sendAhead }: Uploader,
  parameters: Omit<SendAheadParameters, 'shard'>,
): HeadStart {
  const limit = pLimit(2)
  let isOpen = true
  const close = (): void => {
    isOpen = false
  }
  return {
    offer: (shard) =>
      void limit(() => (isOpen ? sendAhead({ ...parameters, shard }).catch(close) : undefined)),
    close,
  }
}
