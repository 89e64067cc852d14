import { toIpfsUri, writeDocuments } from '#core/work/metadata/write-metadata.ts'

/** A work's files and metadata, for a test that stores and registers them by hand. */
export async function packWork({ details, media, thumbnail: picture, packFile, ...rest }) {
  const pack = async (blob) => ({ blob, pack: await packFile(blob) })
  const thumbnail = picture ? await pack(picture) : undefined
  const documents = writeDocuments({
    ...details,
    ...rest,
    media: { ...media.pack, type: media.type },
    thumbnail: thumbnail?.pack,
  })
  const [ip, nft] = await Promise.all([pack(new Blob([documents.ip])), pack(new Blob([documents.nft]))])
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
