import type { Address } from 'viem'
import type { StorageService } from '#core/site/api.ts'
import type { PackedFile, ReadProgress } from './pack/pack.ts'
import { type PinataGrant, requestPinataGrant } from './pinata/grant.ts'
import type { Transport } from './provider.ts'
import { requestS3Grant, type S3Grant } from './s3/grant.ts'
import { requestStorachaGrant, type StorachaGrant } from './storacha/grant.ts'

/** Leave to store some files for a few minutes. Plain data, to be used once and dropped, never saved. */
export type Grant = StorachaGrant | PinataGrant | S3Grant

export type GrantParameters = {
  storage: StorageService
  address: Address
  files: readonly PackedFile[]
  signal?: AbortSignal
  /** Called only if the provider needs a file to be read again. */
  onProgress?: (progress: ReadProgress) => void
}

export function requestGrant(
  transport: Pick<Transport, 'callApi'>,
  { storage, address, files: given, signal, onProgress }: GrantParameters,
): Promise<Grant> {
  const files = [...new Map(given.map((file) => [file.pack.cid, file])).values()]
  const packs = files.map(({ pack }) => pack)
  switch (storage.kind) {
    case 'storacha':
      return requestStorachaGrant(transport, { address, files, signal })
    case 'pinata':
      return requestPinataGrant(transport, { address, packs, signal })
    case 's3':
      return requestS3Grant(transport, { address, files, signal, onProgress })
  }
}
