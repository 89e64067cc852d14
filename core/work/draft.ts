import * as z from 'zod/mini'
import { address, aiNoteSchema, answersSchema, flowRecordFields, hash, integer } from '#core/base/schemas.ts'
import { noAnswers } from '#core/license/wizard.ts'
import { emptyDetails } from './details.ts'
import { tidyFileName } from './extras.ts'

// A released format. To change it, raise `version` and turn the older ones into the new in `parseDraft`.

const details = z.object({
  title: z.string(),
  description: z.string(),
  creator: z.string(),
  tags: z.string(),
})
const removal = z.enum(['location', 'parameters'])

const fileSchema = z.object({
  /** Tells two picks apart, even of files with the same name. */
  id: z.string(),
  name: z.string(),
  mediaType: z.string(),
  size: z.number(),
  /** What the file says of itself. */
  found: z.optional(
    z.object({ embedded: z.partial(details), hasLocation: z.boolean(), aiNote: z.optional(aiNoteSchema) }),
  ),
  /** Present if this is a copy of the picked file: what was taken out of it, in order. */
  without: z.optional(z.array(removal)),
  /** The public name of an extra file, if the creator has changed it. */
  label: z.optional(z.string()),
  fingerprint: z.optional(z.object({ cid: z.string(), sha256: hash })),
  /** Lets a large file be read back in part, when this device no longer has it. */
  samples: z.optional(
    z.object({
      cid: z.string(),
      ranges: z.array(z.object({ start: z.number(), end: z.number(), sha256: hash })),
    }),
  ),
})

/** What is about to be recorded, down to the byte. */
const intentSchema = z.object({
  /** The inputs from which the documents were written. While they are the same, so are the documents. */
  basis: z.string(),
  documents: z.object({ ip: z.string(), nft: z.string() }),
  collection: z.optional(address),
})

const draftSchema = z.object({
  ...flowRecordFields,

  file: z.optional(fileSchema),
  /** Only the file's fingerprint is recorded. Its cover and extra files are kept, and not used. */
  isUnpublished: z.optional(z.boolean()),
  /** A run has begun to upload, which cannot be taken back. */
  hasUploaded: z.optional(z.boolean()),
  coverId: z.optional(z.string()),
  extras: z.optional(z.array(fileSchema)),
  details,
  coCreators: z.optional(
    z.array(z.object({ id: z.string(), name: z.string(), address: z.string(), share: z.string() })),
  ),
  /** The link and traits. */
  particulars: z.optional(z.object({ link: z.string(), traits: z.string() })),
  aiNote: z.optional(aiNoteSchema),
  /** What was last filled in from a file, which tells it from what the creator typed. */
  prefilled: z.optional(
    z.object({ fileId: z.string(), details: z.partial(details), aiNote: z.optional(aiNoteSchema) }),
  ),
  answers: answersSchema,
  parents: z.array(z.object({ ipId: address, termsId: z.optional(integer) })),
  /** The SHA-256 of a file that the creator knowingly registers a second time. */
  repeatOf: z.optional(hash),

  /** Present from the press of Register until the run stops: the fee and share that the review showed. */
  consent: z.optional(z.object({ fee: integer, share: z.number() })),
  /** The CID of the file once it has been read back from storage. The device need not hold it after that. */
  storedFile: z.optional(z.string()),
  /** The same for the extra files. */
  storedExtras: z.optional(z.array(z.string())),
  intent: z.optional(intentSchema),
  /** Each registration that the wallet has been asked for. One from before an edit can still be mined. */
  asked: z.optional(z.array(z.object({ collection: address, nftMetadataHash: hash }))),
  /** Kept for a while after success, in case the block is undone. */
  outcome: z.optional(
    z.object({ ipId: address, hash: z.optional(hash), at: z.iso.datetime(), isUndone: z.boolean() }),
  ),
})

/** Everything that a creator has entered, as entered, and how far its registration has come. Plain JSON. */
export type Draft = z.infer<typeof draftSchema>
export type DraftFile = z.infer<typeof fileSchema>

export function parseDraft(stored: unknown): Draft | undefined {
  return draftSchema.safeParse(stored).data
}

export function createDraft(start: { id: string; chainId: number; creator: string; now: Date }): Draft {
  const { id, chainId, creator } = start
  const now = start.now.toISOString()
  return {
    version: 1,
    id,
    chainId,
    createdAt: now,
    updatedAt: now,
    details: { ...emptyDetails, creator },
    answers: noAnswers,
    parents: [],
  }
}

export function listExtras({ extras = [], isUnpublished }: Draft): DraftFile[] {
  return isUnpublished ? [] : extras
}

/** The work's own file, and then its extra files. */
export function listFiles(draft: Draft): DraftFile[] {
  return [...(draft.file ? [draft.file] : []), ...listExtras(draft)]
}

/** The key under which a file's bytes are kept with the draft. */
export function toBlobName({ file }: Draft, { id }: DraftFile): string {
  return id === file?.id ? 'file' : `extra-${id}`
}

/** The name under which an extra file is published. A name that was cleared does not bring the private one back. */
export function nameExtra({ name, label }: DraftFile): string {
  return tidyFileName(label?.replace(/[\\/]/g, ' ') ?? name)
}

export function isRegistered({ outcome }: Draft): boolean {
  return outcome !== undefined && !outcome.isUndone
}

export function draftPath({ id }: Pick<Draft, 'id'>, step: string): string {
  return `/register?${new URLSearchParams({ draft: id, step })}`
}
