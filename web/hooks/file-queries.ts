import type { QueryClient, UseQueryOptions } from '@tanstack/react-query'
import { fileProblems } from '#core/base/file-problems.ts'
import { ProblemError } from '#core/base/problem.ts'
import type { Pack, Shard } from '#core/storage/pack/pack.ts'
import { type Draft, type DraftFile, listFiles, toBlobName } from '#core/work/draft.ts'
import { makeThumbnail, mayHaveThumbnail } from '#web/adapters/pictures/make-thumbnail.ts'
import { uploader } from '#web/adapters/uploader/uploader.ts'
import { draftStore } from './use-drafts.ts'

// A draft refers to each picked file by an id. These queries load its bytes, thumbnail and hashes.

/** Null when the file was too large to store and has not been chosen again. */
export function fileQuery(draft: Draft, file = draft.file): UseQueryOptions<Blob | null> {
  return {
    queryKey: ['pick', file?.id, 'file'],
    queryFn: async () =>
      (file && (await draftStore.findBlob(draft.id, toBlobName(draft, file), file.id))) ?? null,
    staleTime: Number.POSITIVE_INFINITY,
  }
}

async function findThumbnail(client: QueryClient, draft: Draft): Promise<Blob | undefined> {
  const { id, file, coverId } = draft
  if (coverId) return draftStore.findBlob(id, 'cover', coverId)
  if (!file || !mayHaveThumbnail(file.mediaType)) return undefined
  // Stored, because a second encoding may give different bytes.
  const stored = await draftStore.findBlob(id, 'thumbnail', file.id)
  if (stored) return stored

  const original = await client.fetchQuery(fileQuery(draft))
  const blob = original ? await makeThumbnail(original, file.mediaType) : undefined
  if (blob) draftStore.saveBlob(id, 'thumbnail', { id: file.id, blob })
  return blob
}

/** The creator's cover if there is one, else a picture taken from the work, else null. */
export function thumbnailQuery(draft: Draft): UseQueryOptions<Blob | null> {
  return {
    queryKey: ['pick', draft.coverId ?? draft.file?.id, 'thumbnail'],
    queryFn: async ({ client }) => (await findThumbnail(client, draft)) ?? null,
    staleTime: Number.POSITIVE_INFINITY,
  }
}

/** The change that replaces the file `id` with `next`, whether it is the main file or an extra one. */
export function swapFile({ file, extras }: Draft, id: string, next: DraftFile): Partial<Draft> {
  return file?.id === id ? { file: next } : { extras: extras?.map((each) => (each.id === id ? next : each)) }
}

export function withFingerprint(file: DraftFile, { cid, sha256, samples }: Pack): DraftFile {
  return { ...file, fingerprint: { cid, sha256 }, samples }
}

/** The progress of hashing, and the shards that are known so far. */
export type Packing = { fraction: number; shards: Shard[] }

export const packProgressKey = (file: DraftFile): string[] => ['pack-progress', file.id]

/** Hashes the file while the creator is still typing. Nothing leaves the device. */
export function packQuery(draft: Draft, file = draft.file): UseQueryOptions<Pack> {
  return {
    queryKey: ['pick', file?.id, 'pack'],
    enabled: file !== undefined,
    queryFn: async ({ client, signal }) => {
      const blob = await client.fetchQuery(fileQuery(draft, file))
      if (!file || !blob) throw new ProblemError(fileProblems.needed)
      const shards: Shard[] = []
      const pack = await uploader.packFile(blob, {
        signal,
        onProgress({ doneBytes, shard }) {
          if (shard) shards.push(shard)
          const progress: Packing = { fraction: doneBytes / file.size, shards: [...shards] }
          client.setQueryData(packProgressKey(file), progress)
        },
      })
      const latest = draftStore.get(draft.id)
      const current = latest && listFiles(latest).find(({ id }) => id === file.id)
      if (current && !current.fingerprint)
        await draftStore.save(draft, swapFile(latest, file.id, withFingerprint(current, pack)))
      return pack
    },
    staleTime: Number.POSITIVE_INFINITY,
  }
}
