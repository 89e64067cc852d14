// The page's main thread loads this table, so it must import no provider's code.

import type { StorageService } from '#core/site/api.ts'
import { pinataCapabilities } from './pinata/capabilities.ts'
import { s3Capabilities } from './s3/capabilities.ts'
import { storachaCapabilities } from './storacha/capabilities.ts'

export type Capabilities = {
  /** Whether a file is stored under the CID that `packFile` computed. */
  keepsCids: boolean
  canPause: boolean
  /** Whether a file's first shards can be uploaded while the rest is still being hashed. */
  hasHeadStart: boolean
  /** Whether a page may read the service's answer to a plain GET. */
  allowsCorsGet: boolean
  /** About how many files a batch stores before it saves its progress. */
  filesPerGroup: number
}

const capabilities: Record<StorageService['kind'], Capabilities> = {
  storacha: storachaCapabilities,
  pinata: pinataCapabilities,
  s3: s3Capabilities,
}

export function getCapabilities({ kind }: Pick<StorageService, 'kind'>): Capabilities {
  return capabilities[kind]
}
