import type { Address } from 'viem'
import type { MetadataPointers } from '#domain/asset.ts'
import type { Details } from '#domain/details.ts'
import { toIpfsUri, type Work, writeIpMetadata, writeNftMetadata } from '#domain/metadata/write-metadata.ts'
import type { Pack, PackedFile } from './pack.ts'

/** Every file that a registration stores, and what the chain will record of them. */
export type Bundle = { files: PackedFile[]; metadata: MetadataPointers }

export async function makeBundle(parameters: {
  details: Details
  owner: Address
  createdAt: string
  media: PackedFile & { type: string }
  thumbnail: Blob | null
  /** The page packs in its Web Worker, and the command in its own thread. */
  packFile: (blob: Blob) => Promise<Pack>
}): Promise<Bundle> {
  const { details, owner, createdAt, media, packFile } = parameters
  const pack = async (blob: Blob): Promise<PackedFile> => ({ blob, pack: await packFile(blob) })

  const thumbnail = parameters.thumbnail ? await pack(parameters.thumbnail) : undefined
  const work: Work = {
    ...details,
    owner,
    createdAt,
    media: { ...media.pack, type: media.type },
    thumbnail: thumbnail?.pack,
  }
  const [ip, nft] = await Promise.all([
    pack(new Blob([writeIpMetadata(work)])),
    pack(new Blob([writeNftMetadata(work)])),
  ])

  return {
    files: [media, ...(thumbnail ? [thumbnail] : []), ip, nft],
    metadata: {
      ipMetadataURI: toIpfsUri(ip.pack),
      ipMetadataHash: ip.pack.sha256,
      nftMetadataURI: toIpfsUri(nft.pack),
      nftMetadataHash: nft.pack.sha256,
    },
  }
}
