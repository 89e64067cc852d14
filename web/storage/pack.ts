import type { Hex } from 'viem'
import type { BlobClaim } from '#worker/api.ts'

/** A CAR archive, as the recipe to make it again: literal bytes, and ranges of the file. */
export type Shard = BlobClaim & { parts: (Uint8Array<ArrayBuffer> | { start: number; end: number })[] }

/** What one reading of a file tells us. Plain data, and small: it holds none of the file's own bytes. */
export type Pack = {
  cid: string
  /** Of the whole file. */
  sha256: Hex
  size: number
  shards: Shard[]
  /** Says where in the shards each block lies. */
  index: BlobClaim & { bytes: Uint8Array<ArrayBuffer> }
}

export type PackedFile = { blob: Blob; pack: Pack }

export type ReadProgress = { doneBytes: number; totalBytes: number }

/** Counts what goes over the wire: the files, less their repeats, plus a little framing. */
export type UploadProgress = { sentBytes: number; totalBytes: number }
