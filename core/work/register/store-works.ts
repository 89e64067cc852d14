import type { Hex } from 'viem'
import type { Run, StepOptions } from '#core/base/run.ts'
import type { PackedFile, StoredFile } from '#core/storage/pack/pack.ts'
import { type StorageContext, type StorageStep, storeFiles } from '#core/storage/store-files.ts'
import { toIpfsUri, writeDocuments } from '#core/work/metadata/write-metadata.ts'
import type { NewWork, OpenFile, StoredWork } from './new-work.ts'

type Context = Pick<StorageContext, 'uploader' | 'account'>

export type PackedDocuments = { ip: PackedFile; nft: PackedFile }

export type PreparedWork = {
  work: NewWork
  /** The work's own file, its extra files and its thumbnail. Empty if it is unpublished. */
  files: OpenFile[]
  mediaHash: Hex
  /** Writes the work's metadata, given the CID that storage has for each file by its SHA-256. */
  packDocuments(cids: ReadonlyMap<Hex, string | undefined>): Promise<PackedDocuments>
}

/** Reads and hashes every file of a work. This is the one place where a work's documents are put together. */
export async function prepareWork(
  { uploader, account }: Context,
  work: NewWork,
  { signal, report }: StepOptions,
): Promise<PreparedWork> {
  const { file, extras = [], licensing, isUnpublished } = work
  const pack = async (blob: Blob): Promise<PackedFile> => ({
    blob,
    pack: await uploader.packFile(blob, { signal }),
  })

  signal.throwIfAborted()
  if (isUnpublished) report({ text: 'Reading your file…' })
  const media = isUnpublished ? undefined : await file.open({ account, signal, report })
  const mediaHash = media?.pack.sha256 ?? (await work.getSha256())
  const extraFiles: (OpenFile & { type: string; name: string })[] = []
  for (const { open, mediaType: type, name } of media ? extras : [])
    extraFiles.push({ ...(await open({ account, signal, report })), type, name })
  const picture = media && (await work.getThumbnail?.())
  const thumbnail = picture ? await pack(picture) : undefined

  return {
    work,
    files: [media, ...extraFiles, thumbnail].filter((each) => each !== undefined),
    mediaHash,
    async packDocuments(cids) {
      const locate = ({ pack: { cid, sha256, size } }: OpenFile): StoredFile => ({
        cid: cids.get(sha256) ?? cid,
        sha256,
        size,
      })
      // Drafts store this object as JSON and compare the text, so the order of its keys must stay.
      const { title, description, creator, tags, coCreators, ...fields } = work.fields
      const metadata = {
        ...{ title, description, creator, tags, owner: account, coCreators, createdAt: work.createdAt },
        parents: 'parents' in licensing ? licensing.parents.map(({ ipId }) => ipId) : [],
        media: { ...(media ? locate(media) : { sha256: mediaHash, size: file.size }), type: file.mediaType },
        thumbnail: thumbnail && locate(thumbnail),
        extras:
          extraFiles.length > 0
            ? extraFiles.map((extra) => ({ ...locate(extra), type: extra.type, name: extra.name }))
            : undefined,
        ...fields,
      }
      const documents = await (work.getDocuments ?? writeDocuments)(metadata)
      const [ip, nft] = await Promise.all([pack(new Blob([documents.ip])), pack(new Blob([documents.nft]))])
      return { ip, nft }
    },
  }
}

type Options = {
  /** Documents that were written before the upload, which then go under the same grant as the files. */
  early?: PackedDocuments[]
  /** May reject the final documents before they are uploaded. */
  checkDocuments?(work: NewWork, documents: PackedDocuments): Promise<void>
}

const toCids = (files: StoredFile[]): Map<Hex, string> =>
  new Map(files.map(({ sha256, cid }) => [sha256, cid]))
const listFiles = (documents: PackedDocuments[]): PackedFile[] =>
  documents.flatMap(({ ip, nft }) => [ip, nft])

/** Stores the works' files, and then documents that name the CIDs which storage gave. All of it is read back. */
export async function storeWorks(
  context: StorageContext,
  works: PreparedWork[],
  run: Run<StorageStep>,
  { early = [], checkDocuments }: Options = {},
): Promise<Map<NewWork, StoredWork>> {
  const files = works.flatMap((work) => work.files)
  const storedEarlier = files.flatMap(({ blob, pack }) => (blob ? [] : pack))
  const written = new Map<PreparedWork, PackedDocuments>()

  const uploads = files.flatMap(({ blob, pack }) => (blob ? { blob, pack } : []))
  const stored = await storeFiles(context, [...uploads, ...listFiles(early)], run, {
    storedEarlier,
    async afterUpload(uploaded) {
      const cids = toCids([...uploaded, ...storedEarlier])
      await Promise.all(
        works.map(async (prepared) => {
          const documents = await prepared.packDocuments(cids)
          await checkDocuments?.(prepared.work, documents)
          written.set(prepared, documents)
        }),
      )
      return listFiles([...written.values()])
    },
  })

  const cids = toCids(stored)
  const toUri = ({ pack }: PackedFile): string => toIpfsUri({ cid: cids.get(pack.sha256) ?? pack.cid })
  return new Map(
    [...written].map(([{ work, mediaHash }, { ip, nft }]) => {
      const metadata = {
        ipMetadataURI: toUri(ip),
        ipMetadataHash: ip.pack.sha256,
        nftMetadataURI: toUri(nft),
        nftMetadataHash: nft.pack.sha256,
      }
      return [work, { mediaHash, metadata }]
    }),
  )
}
