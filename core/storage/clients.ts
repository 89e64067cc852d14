// The uploader's half of each provider. In a browser, only the Web Worker loads it.

import type { Address } from 'viem'
import type { StorageService } from '#core/site/api.ts'
import type { CallApi } from '#core/site/call-api.ts'
import type { ProviderKind } from './capabilities.ts'
import type { Http, OnSent } from './http.ts'
import type { PackedFile, ReadProgress, Shard } from './pack/pack.ts'
import { pinataClient } from './pinata/client.ts'
import { s3Client } from './s3/client.ts'
import { storachaClient } from './storacha/client.ts'

const clients: Record<ProviderKind, ProviderClient<object>> = {
  storacha: storachaClient,
  pinata: pinataClient,
  s3: s3Client,
}

/** Permission to store some files for a few minutes. Plain data, used once and never saved. */
export type Grant = { address: Address }

export type GrantParameters = {
  storage: StorageService
  address: Address
  files: readonly PackedFile[]
  signal?: AbortSignal
  /** Called only if the provider must read a file again. */
  onProgress?: (progress: ReadProgress) => void
}

export type GrantContext = Omit<GrantParameters, 'storage'> & { callApi: CallApi }

export type StorageConnection<Service> = {
  storage: Service
  address: Address
  callApi: CallApi
  http: Http
  signal: AbortSignal
}

export type UploadContext<OwnGrant, Service = StorageService> = StorageConnection<Service> & {
  grant: OwnGrant
  files: PackedFile[]
  /** Adds a body to the total, and returns its progress callback. Call it for every body before the first `await`. */
  track(bodyBytes: number): OnSent
}

/** `files` never holds the same file twice. */
export type ProviderClient<OwnGrant, Service = StorageService> = {
  requestGrant(context: GrantContext): Promise<OwnGrant>
  /** Resolves to each file's CID, in order. */
  upload(context: UploadContext<OwnGrant, Service>): Promise<string[]>
  /** Stores one shard while the rest of its file is still being hashed. */
  sendAhead?(connection: StorageConnection<Service>, blob: Blob, shard: Shard): Promise<void>
}

export function getClient({ kind }: StorageService): ProviderClient<object> {
  return clients[kind as ProviderKind]
}
