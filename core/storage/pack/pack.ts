import type { Hex } from 'viem'
import type { BlobClaim } from '#core/site/api.ts'

/** A CAR archive, as the recipe to make it again: literal bytes, and ranges of the file. */
export type Shard = BlobClaim & { parts: (Uint8Array<ArrayBuffer> | { start: number; end: number })[] }

/** The SHA-256 of a file's bytes from `start` up to `end`. */
export type Sample = { start: number; end: number; sha256: Hex }

/** What one reading of a file tells us. Plain data, and small: it holds none of the file's own bytes. */
export type Pack = {
  cid: string
  /** Of the whole file. */
  sha256: Hex
  size: number
  shards: Shard[]
  /** Says where in the shards each block lies. */
  index: BlobClaim & { bytes: Uint8Array<ArrayBuffer> }
  /** For a large file: enough to show that storage holds every shard of the file with this CID. */
  samples?: { cid: string; ranges: Sample[] }
}

export type PackedFile = { blob: Blob; pack: Pack }

export type ReadProgress = { doneBytes: number; totalBytes: number }

export type UploadProgress = {
  /** Sent now or found stored. It never falls, and ends at `totalBytes`. */
  sentBytes: number
  /** The files, less their repeats, plus a little framing. */
  totalBytes: number
  /** What has truly left this device, second tries included. It gives the speed. */
  wireBytes: number
}

export type StoredFile = { cid: string; sha256: Hex; size: number }
