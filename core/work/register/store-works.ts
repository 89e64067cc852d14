import type { Hex } from 'viem'
import type { Run } from '#core/base/run.ts'
import type { PackedFile, StoredFile } from '#core/storage/pack/pack.ts'
import { type StorageContext, type StorageStep, storeFiles } from '#core/storage/store-files.ts'
import { toIpfsUri } from '#core/work/metadata/write-metadata.ts'
import type { NewWork, StoredWork } from './new-work.ts'
import type { PackedDocuments, PreparedWork } from './prepare-work.ts'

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
