import type { Address, Hex } from 'viem'
import type { StepOptions } from '#core/base/run.ts'
import type { License } from '#core/license/terms.ts'
import type { Pack, PackedFile, StoredFile } from '#core/storage/pack/pack.ts'
import type { MetadataPointers } from '#core/work/asset.ts'
import type { WorkFields } from '#core/work/fields.ts'
import type { Documents, WorkMetadata } from '#core/work/metadata/write-metadata.ts'
import type { ParentChoice } from '#core/work/remix/plan-remix.ts'

/** A file to upload, or with no `blob`, one that was uploaded before and is only read back. */
export type OpenFile = PackedFile | { blob?: undefined; pack: StoredFile & Pick<Pack, 'samples'> }

export type WorkFile = {
  mediaType: string
  size: number
  /** Reads and hashes the bytes to publish. */
  open(options: StepOptions & { account: Address }): Promise<OpenFile>
}

/** A work whose files and documents have been uploaded and read back. */
export type StoredWork = { mediaHash: Hex; metadata: MetadataPointers }

/** A work to register. Its files are read only when they are needed. */
export type NewWork = {
  /** Unique within one call to `registerWorks`. */
  id: string
  fields: WorkFields
  /** ISO 8601. The same on a retry, so that the documents are too. */
  createdAt: string
  /** A remix names the fee and share that the creator agreed to. */
  licensing: { license: License } | { parents: ParentChoice[]; fee: bigint; share: number }
  file: WorkFile
  extras?: (WorkFile & { name: string })[]
  /** The SHA-256 by which the work is recognized: that of the creator's own file, even if a copy is published. */
  getSha256(): Promise<Hex>
  getThumbnail?(): Promise<Blob | null | undefined>
  /** Records the file's hash, and stores none of its files. */
  isUnpublished?: boolean
  /** The SHA-256 of a file that the creator knowingly registers a second time. */
  repeatOf?: Hex
  /** Who gets the work. The signer, by default. */
  recipient?: Address
  /** Rejects if a file that is needed can no longer be read. */
  checkFiles?(): Promise<void>
  /** What an earlier run stored for this owner, if it still applies. */
  getStored?(owner: Address): StoredWork | undefined
  /** Replaces `writeDocuments`, for a caller that saves the documents. */
  getDocuments?(metadata: WorkMetadata): Promise<Documents>
}

export const getFee = ({ licensing }: NewWork): bigint => ('fee' in licensing ? licensing.fee : 0n)

/** The bytes that storing a work takes, with a generous allowance for its thumbnail and documents. */
export function measureWork({ file, extras = [] }: { file: Sized; extras?: Sized[] }): number {
  return [file, ...extras].reduce((sum, { size }) => sum + size, Math.min(file.size, 100_000) + 8000)
}

type Sized = { size: number }
