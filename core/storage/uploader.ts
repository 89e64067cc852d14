import type { Grant, GrantParameters } from './clients.ts'
import { type VerifyParameters, verifyStored } from './gateway/verify-stored.ts'
import type { Transport } from './http.ts'
import type { Pack } from './pack/pack.ts'
import { type PackOptions, packFile } from './pack/pack-file.ts'
import { sharePuts } from './share-puts.ts'
import {
  requestGrant,
  type SendAheadParameters,
  sendAhead,
  type UploadParameters,
  uploadFiles,
} from './upload-files.ts'

/** The heavy work on a file's bytes. The page runs it in a Web Worker, and Node on its main thread. */
export type Uploader = {
  /** Reads a file once and uploads nothing. */
  packFile(file: Blob, options?: PackOptions): Promise<Pack>
  /** Stores one shard while the rest of its file is still being hashed, if the provider can. */
  sendAhead(parameters: SendAheadParameters): Promise<void>
  requestGrant(parameters: GrantParameters): Promise<Grant>
  /** Sends the files straight to storage, skips what is already there, and returns their CIDs. */
  uploadFiles(parameters: UploadParameters): Promise<string[]>
  /** Reads a file back through a gateway, and compares it with the pack. */
  verifyStored(parameters: VerifyParameters): Promise<void>
}

export function createUploader(transport: Transport): Uploader {
  const { putAhead, putOrJoin } = sharePuts(transport.put)
  return {
    packFile,
    sendAhead: (parameters) => sendAhead({ ...transport, put: putAhead }, parameters),
    requestGrant: (parameters) => requestGrant(transport, parameters),
    uploadFiles: (parameters) => uploadFiles({ ...transport, put: putOrJoin }, parameters),
    verifyStored,
  }
}
