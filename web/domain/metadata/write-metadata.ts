import type { Address, Hex } from 'viem'
import type { Details } from '../details.ts'
import { toMediaKind } from '../media.ts'

export type StoredFile = { cid: string; sha256: Hex; size: number }

export type Work = Details & {
  owner: Address
  /** ISO 8601. Fixed when the draft begins, so that a retry writes the same bytes. */
  createdAt: string
  media: StoredFile & { type: string }
  thumbnail?: StoredFile
}

export function toIpfsUri({ cid }: Pick<StoredFile, 'cid'>): string {
  return `ipfs://${cid}`
}

function getImage({ media, thumbnail }: Work): StoredFile | undefined {
  return thumbnail ?? (toMediaKind(media.type) === 'image' ? media : undefined)
}

function encode(document: object): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(JSON.stringify(document))
}

/** Story's IP metadata, as the exact bytes to store and to hash. */
export function writeIpMetadata(work: Work): Uint8Array<ArrayBuffer> {
  const { media } = work
  const image = getImage(work)
  return encode({
    title: work.title,
    description: work.description,
    createdAt: work.createdAt,
    image: image && toIpfsUri(image),
    imageHash: image?.sha256,
    creators: [{ name: work.creator || work.owner, address: work.owner, contributionPercent: 100 }],
    mediaUrl: toIpfsUri(media),
    mediaHash: media.sha256,
    mediaType: media.type,
    mediaSize: media.size,
    tags: work.tags,
  })
}

/**
 * ERC-721 metadata, as the exact bytes to store and to hash. The chain refuses a second token with this hash,
 * which stops a double registration only if the same work gives the same bytes: so no date goes in here.
 */
export function writeNftMetadata(work: Work): Uint8Array<ArrayBuffer> {
  const { media } = work
  const kind = toMediaKind(media.type)
  const image = getImage(work)
  return encode({
    name: work.title,
    description: work.description,
    image: image && toIpfsUri(image),
    animation_url: kind === 'audio' || kind === 'video' ? toIpfsUri(media) : undefined,
    attributes: [
      ...(work.creator ? [{ trait_type: 'Creator', value: work.creator }] : []),
      ...work.tags.map((tag) => ({ trait_type: 'Tag', value: tag })),
    ],
    properties: { mediaUrl: toIpfsUri(media), mediaHash: media.sha256, mediaType: media.type },
  })
}
