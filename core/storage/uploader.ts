import { type VerifyParameters, verifyStored } from './gateway/verify-stored.ts'
import type { Pack } from './pack/pack.ts'
import { type PackOptions, packFile } from './pack/pack-file.ts'
import type { Transport } from './provider.ts'
import { type Grant, type GrantParameters, requestGrant } from './request-grant.ts'
import type { AheadParameters } from './storacha/send-ahead.ts'
import { type UploadParameters, uploadFiles } from './upload-files.ts'

/** The heavy work on a file's bytes. The page runs it in a Web Worker, and Node in its own thread. */
export type Uploader = {
  /** Reads a file once and uploads nothing. */
  packFile(file: Blob, options?: PackOptions): Promise<Pack>
  /** Stores one shard while the rest of its file is still being read. */
  sendAhead?(parameters: AheadParameters): Promise<void>
  requestGrant(parameters: GrantParameters): Promise<Grant>
  /** Sends the files straight to storage, skipping what it already holds, and gives their CIDs. */
  uploadFiles(parameters: UploadParameters): Promise<string[]>
  /** Reads a file back through a gateway, and compares it with the pack. */
  verifyStored(parameters: VerifyParameters): Promise<void>
}

export function createUploader(transport: Transport): Uploader {
  return {
    packFile,
    requestGrant: (parameters) => requestGrant(transport, parameters),
    uploadFiles: (parameters) => uploadFiles(transport, parameters),
    verifyStored,
  }
}
