import type { Hex } from 'viem'
import type { BlobClaim } from '#core/site/api.ts'

/** A CAR archive, as the parts to rebuild it from: literal bytes, and ranges of the file. */
export type Shard = BlobClaim & { parts: (Uint8Array<ArrayBuffer> | { start: number; end: number })[] }

/** The SHA-256 of a file's bytes from `start` up to `end`. */
export type Sample = { start: number; end: number; sha256: Hex }

/** The result of reading a file once. Plain data, and small: it holds none of the file's bytes. */
export type Pack = {
  cid: string
  /** Of the whole file. */
  sha256: Hex
  size: number
  shards: Shard[]
  /** The position of each block in the shards. */
  index: BlobClaim & { bytes: Uint8Array<ArrayBuffer> }
  /** For a large file: enough to show that storage holds every shard of the file with this CID. */
  samples?: { cid: string; ranges: Sample[] }
}

export type PackedFile = { blob: Blob; pack: Pack }

export type ReadProgress = { doneBytes: number; totalBytes: number }

export type UploadProgress = {
  /** Sent now or found stored. It never decreases, and ends at `totalBytes`. */
  sentBytes: number
  /** The files without repeated blocks, plus CAR headers and indexes. */
  totalBytes: number
  /** Bytes really sent, retries included. Used for the speed. */
  wireBytes: number
}

export type StoredFile = { cid: string; sha256: Hex; size: number }

/** Whether a file may share its upload with others. If one of them changes, all are sent and charged again. */
export function isSmall({ size }: { size: number }): boolean {
  return size <= 512 * 1024
}

/** How much of a file one shard carries. It limits both memory and the work that a retry repeats. */
export const shardBytes = 16 * 2 ** 20
