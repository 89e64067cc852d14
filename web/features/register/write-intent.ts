import type { QueryClient } from '@tanstack/react-query'
import type { Address, Hex } from 'viem'
import type { ReportProgress } from '#core/base/run.ts'
import { callApi } from '#core/site/call-api.ts'
import type { Site } from '#core/site/site.ts'
import { findCid } from '#core/storage/copies.ts'
import type { VerifyParameters } from '#core/storage/gateway/verify-stored.ts'
import type { PackedFile, StoredFile } from '#core/storage/pack/pack.ts'
import { isSmall } from '#core/storage/pack/sizes.ts'
import { storageError } from '#core/storage/problems.ts'
import type { MetadataPointers } from '#core/work/asset.ts'
import { type Draft, type DraftFile, nameExtra } from '#core/work/draft.ts'
import { packDocuments } from '#core/work/make-bundle.ts'
import { toIpfsUri, type Work, writeDocuments } from '#core/work/metadata/write-metadata.ts'
import { uploader } from '#web/adapters/uploader/uploader.ts'
import { packQuery, thumbnailQuery } from '#web/hooks/file-queries.ts'
import { draftStore } from '#web/hooks/use-drafts.ts'
import { awaitPack } from './await-pack.ts'
import type { Submission } from './steps.ts'

const toStored = ({ cid, sha256, size }: StoredFile): StoredFile => ({ cid, sha256, size })

/**
 * One of the draft's files, if storage is known to hold it. The device then no longer has to. A small one is always offered
 * again: without it, the rest of its bundle would be a new upload.
 */
function findStoredFile({ storedFile, storedExtras = [] }: Draft, file: DraftFile): StoredFile | undefined {
  const { fingerprint, size } = file
  const isStored = fingerprint && [storedFile, ...storedExtras].includes(fingerprint.cid)
  return isStored && !isSmall(file) ? { ...fingerprint, size } : undefined
}

/** Whether a run must read the file. Of one that is not published, the fingerprint is all that it needs. */
export function needsBytes(draft: Draft, file: DraftFile): boolean {
  return !(draft.isUnpublished ? file.fingerprint : findStoredFile(draft, file))
}

export type Intent = {
  /** What has to be sent. */
  files: PackedFile[]
  /** What has only to be read back. */
  storedEarlier: VerifyParameters['pack'][]
  sha256: Hex
  /** The CIDs by which the draft knows its stored files, its own first. */
  packCids: string[]
  /** The files that the documents name. */
  named: StoredFile[]
  /** Absent, as its documents are from `files`, until the CIDs that they must name are known. */
  metadata?: MetadataPointers
}

type Parameters = { site: Site; queries: QueryClient; draft: Draft; submission: Submission; owner: Address }

/** Settles every byte that will be stored, and records the metadata in the draft. */
export async function writeIntent(
  { site, queries, draft, submission, owner }: Parameters,
  { signal, report }: { signal: AbortSignal; report: ReportProgress },
): Promise<Intent> {
  const { file, details, facts } = submission
  const pack = (blob: Blob): ReturnType<typeof uploader.packFile> => uploader.packFile(blob, { signal })
  const files: PackedFile[] = []
  const unnamed: StoredFile[] = []
  async function name(pack: StoredFile): Promise<StoredFile> {
    const cid = await findCid({ callApi, storage: site.storage }, { address: owner, pack, signal })
    if (!cid) unnamed.push(pack)
    return toStored({ ...pack, cid: cid ?? pack.cid })
  }
  const add = (packed: PackedFile): StoredFile => {
    files.push(packed)
    return packed.pack
  }

  const storedEarlier: Intent['storedEarlier'] = []
  const packCids: string[] = []
  async function take(file: DraftFile): Promise<StoredFile> {
    const earlier = findStoredFile(draft, file)
    const ours = earlier ?? add(await awaitPack({ site, queries, draft, file, owner }, { signal, report }))
    const stored = await name(ours)
    if (earlier && unnamed.includes(earlier)) throw storageError('stored-file-missing')
    if (earlier) storedEarlier.push({ ...stored, samples: file.samples })
    packCids.push(ours.cid)
    return stored
  }

  /** Not through `take`, which can start an upload while it is still reading. */
  async function fingerprint({ size, fingerprint: known }: DraftFile): Promise<Omit<StoredFile, 'cid'>> {
    report({ text: 'Reading your file…' })
    return { sha256: (known ?? (await queries.fetchQuery(packQuery(draft)))).sha256, size }
  }

  if (!draft.isUnpublished && !draft.hasUploaded) await draftStore.save(draft, { hasUploaded: true })
  const published = draft.isUnpublished ? undefined : await take(file)
  const media = published ?? (await fingerprint(file))
  const extras: Work['extras'] = []
  for (const extra of submission.extras)
    extras.push({ ...(await take(extra)), type: extra.mediaType, name: nameExtra(extra) })
  const picture = published && (await queries.fetchQuery(thumbnailQuery(draft)))
  const work: Work = {
    ...details,
    owner,
    coCreators: submission.coCreators,
    createdAt: draft.createdAt,
    parents: draft.parents.map(({ ipId }) => ipId),
    media: { ...media, type: file.mediaType },
    thumbnail: picture ? await name(add({ blob: picture, pack: await pack(picture) })) : undefined,
    extras: extras.length > 0 ? extras : undefined,
    ...facts,
  }
  const named = [published, ...extras, work.thumbnail].filter((each) => each !== undefined)
  const known = { sha256: media.sha256, storedEarlier, packCids, named }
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
