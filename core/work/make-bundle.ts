import type { Address } from 'viem'
import type { Pack, PackedFile } from '#core/storage/pack/pack.ts'
import type { MetadataPointers } from './asset.ts'
import type { Details } from './details.ts'
import { type Documents, toIpfsUri, writeDocuments } from './metadata/write-metadata.ts'

/** Files that a registration stores, and what the chain will record of them. */
export type Bundle = { files: PackedFile[]; metadata: MetadataPointers }

/** The page packs in its Web Worker, and the command in its own thread. */
type PackFile = (blob: Blob) => Promise<Pack>

export async function packDocuments(documents: Documents, packFile: PackFile): Promise<Bundle> {
  const pack = async (blob: Blob): Promise<PackedFile> => ({ blob, pack: await packFile(blob) })
  const [ip, nft] = await Promise.all([pack(new Blob([documents.ip])), pack(new Blob([documents.nft]))])
  return {
    files: [ip, nft],
    metadata: {
      ipMetadataURI: toIpfsUri(ip.pack),
      ipMetadataHash: ip.pack.sha256,
      nftMetadataURI: toIpfsUri(nft.pack),
      nftMetadataHash: nft.pack.sha256,
    },
  }
}

export async function makeBundle(parameters: {
  details: Details
  owner: Address
  createdAt: string
  parents?: Address[]
  media: PackedFile & { type: string }
  thumbnail: Blob | null
  packFile: PackFile
}): Promise<Bundle> {
  const { details, media, thumbnail: blob, packFile, ...record } = parameters
  const thumbnail = blob ? { blob, pack: await packFile(blob) } : undefined
  const work = {
    ...details,
    ...record,
    media: { ...media.pack, type: media.type },
    thumbnail: thumbnail?.pack,
  }
  const { files, metadata } = await packDocuments(writeDocuments(work), packFile)
  return { files: [media, ...(thumbnail ? [thumbnail] : []), ...files], metadata }
}
