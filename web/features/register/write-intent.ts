import { type QueryClient, QueryObserver } from '@tanstack/react-query'
import type { Address } from 'viem'
import type { Draft, DraftFile } from '#domain/draft.ts'
import { type StoredFile, type Work, writeDocuments } from '#domain/metadata/write-metadata.ts'
import { draftStore } from '#flow/drafts/use-drafts.ts'
import type { Report } from '#flow/signing/run.ts'
import { fileQuery, packProgressKey, packQuery, thumbnailQuery } from '#flow/work/queries.ts'
import { type Bundle, packDocuments } from '#storage/make-bundle.ts'
import type { PackedFile } from '#storage/pack.ts'
import { packFile } from '#storage/uploader.ts'
import type { Submission } from './steps.ts'

const toStored = ({ cid, sha256, size }: StoredFile): StoredFile => ({ cid, sha256, size })

/** The draft's file, if storage is known to hold it. The device then no longer has to. */
export function findStoredFile({ file, storedFile }: Draft): StoredFile | undefined {
  return file?.fingerprint && file.fingerprint.cid === storedFile
    ? { ...file.fingerprint, size: file.size }
    : undefined
}

/** The fingerprint was begun when the file was picked; a large one may still be under way. */
async function awaitPack(
  queries: QueryClient,
  draft: Draft,
  file: DraftFile,
  report: Report,
): Promise<PackedFile> {
  const progress = new QueryObserver<number>(queries, { queryKey: packProgressKey(file), enabled: false })
  const unsubscribe = progress.subscribe(({ data }) => report({ text: 'Reading your file…', fraction: data }))
  const pack = await queries.fetchQuery(packQuery(draft)).finally(unsubscribe)
  return { pack, blob: (await queries.fetchQuery(fileQuery(draft))) as Blob }
}

/** Settles every byte that will be stored, and records the metadata in the draft. `media` is among `files` unless it is stored. */
export async function writeIntent(
  {
    queries,
    draft,
    submission,
    owner,
  }: { queries: QueryClient; draft: Draft; submission: Submission; owner: Address },
  { signal, report }: { signal: AbortSignal; report: Report },
): Promise<Bundle & { media: StoredFile }> {
  const { file, details } = submission
  const pack = (blob: Blob): ReturnType<typeof packFile> => packFile(blob, { signal })
  const files: PackedFile[] = []
  const add = (packed: PackedFile): StoredFile => {
    files.push(packed)
    return toStored(packed.pack)
  }

  const media = findStoredFile(draft) ?? add(await awaitPack(queries, draft, file, report))
  const picture = await queries.fetchQuery(thumbnailQuery(draft))
  const work: Work = {
    ...details,
    owner,
    createdAt: draft.createdAt,
    parents: draft.parents.map(({ ipId }) => ipId),
    media: { ...toStored(media), type: file.mediaType },
    thumbnail: picture ? add({ blob: picture, pack: await pack(picture) }) : undefined,
  }

  // The bytes outlive the release that wrote them, so that a retry is a duplicate which the chain can refuse.
  const basis = JSON.stringify(work)
  const intent = draft.intent?.basis === basis ? draft.intent : { basis, documents: writeDocuments(work) }
  await draftStore.save(draft, { intent })

  const documents = await packDocuments(intent.documents, pack)
  return { media, files: [...files, ...documents.files], metadata: documents.metadata }
}
