import { Verifier } from '@ucanto/principal'
import { CID } from 'multiformats/cid'
import type { Hex } from 'viem'
import { z } from 'zod'
import type { BlobClaim, GrantRequest, UploadClaim, UrlGrantRequest } from '#core/site/api.ts'
import { addressSchema, parsedBy } from '#core/site/schemas.ts'
import { RefusalError } from '../refusal.ts'

export const digestSchema = z
  .templateLiteral(['0x', z.string().regex(/^[0-9a-fA-F]{64}$/)], 'must be a SHA-256 digest in 0x hex')
  .transform((digest) => digest.toLowerCase() as Hex)

const blobSchema = z.object({ digest: digestSchema, size: z.int().positive() })

// The length is checked first, because decoding base58 takes quadratic time.
const shortText = z.string().max(1024)

export const cidSchema = shortText
  .max(128)
  .pipe(parsedBy((text) => CID.parse(text).toString(), 'must be a CID'))

const uploadSchema = z.object({
  root: cidSchema,
  shards: z.array(blobSchema).min(1),
  index: blobSchema.optional(),
}) satisfies z.ZodType<UploadClaim>

export const grantRequestSchema = z.object({
  address: addressSchema,
  agent: shortText.pipe(
    parsedBy((text) => Verifier.parse(text as `did:key:${string}`).did(), 'must be a did:key'),
  ),
  uploads: z.array(uploadSchema).min(1).max(256),
}) satisfies z.ZodType<GrantRequest>

export const urlGrantRequestSchema = z.object({
  address: addressSchema,
  files: z
    .array(blobSchema.extend({ root: cidSchema }))
    .min(1)
    .max(256),
}) satisfies z.ZodType<UrlGrantRequest>

export function blobsOf({ shards, index }: UploadClaim): BlobClaim[] {
  return index ? [...shards, index] : shards
}

export function totalSize(blobs: BlobClaim[]): number {
  return blobs.reduce((sum, { size }) => sum + size, 0)
}

/**
 * The worker sees archives and not the file. Packing adds under 200 bytes to each MiB, so a file of exactly
 * the limit passes. The index has the same allowance, or it could hide a file.
 */
export function checkFileSize({ root, shards, index }: UploadClaim, limitBytes: number): void {
  const allowance = 4096 + Math.ceil(limitBytes / 1024)
  if (totalSize(shards) > limitBytes + allowance || (index?.size ?? 0) > allowance)
    throw new RefusalError({ code: 'file-too-large', limitBytes }, `${root} is over ${limitBytes} bytes.`)
}
