// What each provider can do. The page's main thread loads this, so it imports nothing heavy.

import type { StorageService } from '#core/site/api.ts'
import { pinataCapabilities } from './pinata/capabilities.ts'
import { s3Capabilities } from './s3/capabilities.ts'
import { storachaCapabilities } from './storacha/capabilities.ts'

/** A provider added here must also be in clients.ts and servers.ts, or they do not compile. */
const capabilities = {
  storacha: storachaCapabilities,
  pinata: pinataCapabilities,
  s3: s3Capabilities,
}

export type Capabilities = {
  /** Whether a file is stored under the CID that `packFile` computed. */
  keepsCids: boolean
  canPause: boolean
  /** About how many files a batch stores before it saves its progress. */
  filesPerGroup: number
  /** Whether a page may read the service's response to a plain GET. */
  allowsCorsGet?: boolean
  supportsFilecoin?: boolean
}

export type ProviderKind = keyof typeof capabilities

export const providerKinds = Object.keys(capabilities) as ProviderKind[]

export function getCapabilities({ kind }: Pick<StorageService, 'kind'>): Capabilities {
  return capabilities[kind as ProviderKind]
}
