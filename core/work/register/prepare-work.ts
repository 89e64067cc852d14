import type { Hex } from 'viem'
import type { StepOptions } from '#core/base/run.ts'
import type { PackedFile, StoredFile } from '#core/storage/pack/pack.ts'
import type { StorageContext } from '#core/storage/store-files.ts'
import { writeDocuments } from '#core/work/metadata/write-metadata.ts'
import type { NewWork, OpenFile } from './new-work.ts'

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
