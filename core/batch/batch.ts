import * as z from 'zod/mini'
import { address, aiNoteSchema, answersSchema, flowRecordFields, hash } from '#core/base/schemas.ts'
import { noAnswers } from '#core/license/wizard.ts'
import type { Role } from '#core/manifest/manifest.ts'

// A released format, which changes as a draft's does. Whatever is keyed by a person's text is a list, never an object.

const text = z.optional(z.string())
const problemSchema = z.object({ code: z.string(), what: z.string(), why: z.string(), how: z.string() })

const fileSchema = z.object({
  /** Below the dropped folder. It is never published. */
  path: z.string(),
  /** Tells two drops of one path apart. */
  id: z.string(),
  size: z.number(),
  modifiedAt: z.number(),
  /** Whether the browser was given a copy. If not, the file must be dropped again after a reload. */
  isKept: z.boolean(),
  facts: z.optional(
    z.object({
      sha256: hash,
      mediaType: z.string(),
      embedded: z.object({ title: text, description: text, creator: text, tags: text }),
      hasLocation: z.boolean(),
      aiNote: z.optional(aiNoteSchema),
    }),
  ),
  /** Why it has no facts. */
  problem: z.optional(problemSchema),
})

/** What the creator has changed in one row of the table. It outlives a new version of the manifest. */
const editSchema = z.object({
  key: z.string(),
  cells: z.object({
    ...{
      title: text,
      description: text,
      creator: text,
      tags: text,
      externalUrl: text,
      file: text,
      cover: text,
    },
    ...{ commercial: text, derivatives: text, royalty: text, fee: text },
    extras: z.optional(z.array(z.string())),
  }),
  /** Null for none, whatever the file holds. */
  aiNote: z.optional(z.nullable(aiNoteSchema)),
  isLeftOut: z.optional(z.boolean()),
  /** Whether to register the file although this wallet has done so before. */
  isRepeat: z.optional(z.boolean()),
})

const pointersSchema = z.object({
  ipMetadataURI: z.string(),
  ipMetadataHash: hash,
  nftMetadataURI: z.string(),
  nftMetadataHash: hash,
})

/** How far one work has come. It is keyed by its file's SHA-256, so no renaming or moving of rows can repeat it. */
const recordSchema = z.object({
  sha256: hash,
  /** Present once all its bytes have been read back. `basis` is a hash of what they were written from. */
  stored: z.optional(z.object({ basis: hash, mediaHash: hash, metadata: pointersSchema })),
  /** Each registration that the wallet has been asked for. One from before an edit can still be mined. */
  asked: z.array(
    z.object({ collection: address, nftMetadataHash: hash, uri: z.string(), title: z.string() }),
  ),
  outcome: z.optional(z.object({ ipId: address, title: z.string(), hash: z.optional(hash) })),
  /** Why the last run skipped it. */
  problem: z.optional(problemSchema),
})

const batchSchema = z.object({
  ...flowRecordFields,
  files: z.array(fileSchema),
  manifest: z.optional(
    z.object({
      path: z.string(),
      choices: z.record(z.string(), z.string()),
      /** Corrections to the guessed meaning of a column. */
      roles: z.array(
        z.object({
          index: z.number(),
          column: z.string(),
          role: z.custom<Role>((role) => typeof role === 'string'),
        }),
      ),
    }),
  ),
  /** Files that the manifest does not name, and that are works all the same. */
  added: z.array(z.string()),
  edits: z.array(editSchema),

  creator: z.string(),
  answers: answersSchema,
  removesLocations: z.optional(z.boolean()),
  keepsAiNotes: z.optional(z.boolean()),

  /** Present from the press of Register until the run stops: the keys of the rows that were ready. */
  consent: z.optional(z.object({ keys: z.array(z.string()) })),
  records: z.array(recordSchema),
})

/** Many works, as entered, and how far each has come. Plain JSON. */
export type Batch = z.infer<typeof batchSchema>
export type BatchFile = z.infer<typeof fileSchema>
export type RowEdit = z.infer<typeof editSchema>
export type WorkRecord = z.infer<typeof recordSchema>

export function parseBatch(stored: unknown): Batch | undefined {
  return batchSchema.safeParse(stored).data
}

export function createBatch(start: { id: string; chainId: number; creator: string; now: Date }): Batch {
  const { now, ...named } = start
  const times = { createdAt: now.toISOString(), updatedAt: now.toISOString() }
  return { version: 1, ...named, ...times, files: [], added: [], edits: [], answers: noAnswers, records: [] }
}
