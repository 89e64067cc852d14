import type { QueryClient } from '@tanstack/react-query'
import type { Address, Hex } from 'viem'
import type { MetadataPointers } from '#domain/asset.ts'
import type { Draft } from '#domain/draft.ts'
import { type StoredFile, toIpfsUri, type Work, writeDocuments } from '#domain/metadata/write-metadata.ts'
import { draftStore } from '#flow/drafts/use-drafts.ts'
import type { Report } from '#flow/signing/run.ts'
import type { Site } from '#flow/site.ts'
import { thumbnailQuery } from '#flow/work/queries.ts'
import { callWorker } from '#storage/call-worker.ts'
import { findCid } from '#storage/copies.ts'
import { packDocuments } from '#storage/make-bundle.ts'
import type { PackedFile } from '#storage/pack.ts'
import { storageError } from '#storage/problems.ts'
import { isSmall } from '#storage/sizes.ts'
import { packFile } from '#storage/uploader.ts'
import { awaitPack } from './await-pack.ts'
import type { Submission } from './steps.ts'

const toStored = ({ cid, sha256, size }: StoredFile): StoredFile => ({ cid, sha256, size })

/**
 * The draft's file, if storage is known to hold it. The device then no longer has to. A small one is always offered
 * again: without it, the rest of its bundle would be a new upload.
 */
export function findStoredFile({ file, storedFile }: Draft): StoredFile | undefined {
  return file?.fingerprint && file.fingerprint.cid === storedFile && !isSmall(file)
    ? { ...file.fingerprint, size: file.size }
    : undefined
}

export type Intent = {
  /** `media` is among them unless it is stored. */
  files: PackedFile[]
  /** Under the CID that storage has for it, if that is known. */
  media: StoredFile
  /** The CID by which the draft knows `media`. */
  packCid: string
  /** The files that the documents name. */
  named: StoredFile[]
  /** Absent, as its documents are from `files`, until the CIDs that they must name are known. */
  metadata?: MetadataPointers
}

type Parameters = { site: Site; queries: QueryClient; draft: Draft; submission: Submission; owner: Address }

/** Settles every byte that will be stored, and records the metadata in the draft. */
export async function writeIntent(
  { site, queries, draft, submission, owner }: Parameters,
  { signal, report }: { signal: AbortSignal; report: Report },
): Promise<Intent> {
  const { file, details } = submission
  const pack = (blob: Blob): ReturnType<typeof packFile> => packFile(blob, { signal })
  const files: PackedFile[] = []
  const unnamed: StoredFile[] = []
  async function name(pack: StoredFile): Promise<StoredFile> {
    const cid = await findCid({ callWorker, storage: site.storage }, { address: owner, pack, signal })
    if (!cid) unnamed.push(pack)
    return toStored({ ...pack, cid: cid ?? pack.cid })
  }
  const add = (packed: PackedFile): StoredFile => {
    files.push(packed)
    return packed.pack
  }

  const earlier = findStoredFile(draft)
  const ours = earlier ?? add(await awaitPack({ site, queries, draft, file, owner }, { signal, report }))
  const media = await name(ours)
  if (earlier && unnamed.length > 0) throw storageError('stored-file-missing')
  const picture = await queries.fetchQuery(thumbnailQuery(draft))
  const work: Work = {
    ...details,
    owner,
    createdAt: draft.createdAt,
    parents: draft.parents.map(({ ipId }) => ipId),
    media: { ...media, type: file.mediaType },
    thumbnail: picture ? await name(add({ blob: picture, pack: await pack(picture) })) : undefined,
  }
  const known = { media, packCid: ours.cid, named: work.thumbnail ? [media, work.thumbnail] : [media] }
  if (unnamed.length > 0) return { ...known, files }

  // The bytes outlive the release that wrote them, so that a retry is a duplicate which the chain can refuse.
  const basis = JSON.stringify(work)
  const intent = draft.intent?.basis === basis ? draft.intent : { basis, documents: writeDocuments(work) }
  await draftStore.save(draft, { intent })

  const documents = await packDocuments(intent.documents, pack)
  return { ...known, files: [...files, ...documents.files], metadata: documents.metadata }
}

/** What the chain will record. It leads only to CIDs among `stored`, the files that were read back. */
export function pointAt({ metadata, named }: Intent, stored: StoredFile[]): MetadataPointers {
  function locate(sha256: Hex): string {
    const file = stored.find((file) => file.sha256 === sha256)
    if (!file) throw storageError('stored-file-missing')
    return toIpfsUri(file)
  }
  if (!metadata || named.some((file) => locate(file.sha256) !== toIpfsUri(file)))
    throw storageError('stored-file-missing')
  return {
    ...metadata,
    ipMetadataURI: locate(metadata.ipMetadataHash),
    nftMetadataURI: locate(metadata.nftMetadataHash),
  }
}
