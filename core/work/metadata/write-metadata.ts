import type { Address } from 'viem'
import { toMediaKind } from '#core/base/media-type.ts'
import type { AiNote } from '#core/file-metadata/ai-note.ts'
import type { StoredFile } from '#core/storage/pack/pack.ts'
import { listShares } from '#core/work/co-creators.ts'
import { tidyFileName } from '#core/work/extras.ts'
import type { WorkFields } from '#core/work/fields.ts'

export type WorkMetadata = WorkFields & {
  owner: Address
  /** ISO 8601. Fixed when the draft begins, so that a retry writes the same bytes. */
  createdAt: string
  /** With no CID, the file is not published, and is known by its fingerprint alone. */
  media: Omit<StoredFile, 'cid'> & { cid?: string; type: string }
  thumbnail?: StoredFile
  parents?: Address[]
  /** `name` is a bare file name, or a label, that the creator has seen. */
  extras?: (StoredFile & { type: string; name: string })[]
}

/** The two documents. Their UTF-8 is exactly what is stored and hashed. */
export type Documents = { ip: string; nft: string }

export function toIpfsUri({ cid }: Pick<StoredFile, 'cid'>): string {
  return `ipfs://${cid}`
}

function getImage({ media, thumbnail }: WorkMetadata): StoredFile | undefined {
  const { cid } = media
  return thumbnail ?? (cid && media.type.startsWith('image/') ? { ...media, cid } : undefined)
}

const locateMedia = ({ media: { cid } }: WorkMetadata): string | undefined =>
  cid ? toIpfsUri({ cid }) : undefined

/** Story's `media` list, with a hash and a size added to each file. */
function listExtras({ extras }: WorkMetadata): object[] | undefined {
  if (!extras?.length) return undefined
  return extras.map((extra) => ({
    name: tidyFileName(extra.name),
    url: toIpfsUri(extra),
    mimeType: extra.type,
    hash: extra.sha256,
    size: extra.size,
  }))
}

/** In one order, so that the same note gives the same bytes. */
function writeAiNote({ aiNote }: WorkMetadata): AiNote | undefined {
  return aiNote && { model: aiNote.model, prompt: aiNote.prompt, seed: aiNote.seed }
}

/** Story's IP metadata. */
function writeIpMetadata(work: WorkMetadata): string {
  const { media } = work
  const image = getImage(work)
  return JSON.stringify({
    title: work.title,
    description: work.description,
    createdAt: work.createdAt,
    image: image && toIpfsUri(image),
    imageHash: image?.sha256,
    creators: listShares({ name: work.creator, address: work.owner }, work.coCreators).map(
      ({ name, address, share }) => ({
        name: name || address,
        address,
        contributionPercent: share / 1_000_000,
      }),
    ),
    mediaUrl: locateMedia(work),
    mediaHash: media.sha256,
    mediaType: media.type,
    mediaSize: media.size,
    media: listExtras(work),
    tags: work.tags,
    aiNote: writeAiNote(work),
    relationships: work.parents?.length
      ? work.parents.map((parentIpId) => ({ parentIpId, type: 'DERIVED_FROM' }))
      : undefined,
  })
}

/**
 * ERC-721 metadata. The chain refuses a second token with this hash,
 * which stops a double registration only if the same work gives the same bytes: so no date goes in here.
 */
function writeNftMetadata(work: WorkMetadata): string {
  const { media } = work
  const kind = toMediaKind(media.type)
  const image = getImage(work)
  return JSON.stringify({
    name: work.title,
    description: work.description,
    image: image && toIpfsUri(image),
    animation_url: kind === 'audio' || kind === 'video' ? locateMedia(work) : undefined,
    external_url: work.externalUrl || undefined,
    attributes: [
      ...[work.creator, ...(work.coCreators ?? []).map(({ name }) => name)]
        .filter(Boolean)
        .map((value) => ({ trait_type: 'Creator', value })),
      ...work.tags.map((tag) => ({ trait_type: 'Tag', value: tag })),
      ...(work.traits ?? []).map(({ name, value }) => ({ trait_type: name, value })),
    ],
    properties: {
      mediaUrl: locateMedia(work),
      mediaHash: media.sha256,
      mediaType: media.type,
      media: listExtras(work),
      aiNote: writeAiNote(work),
    },
  })
}

export function writeDocuments(work: WorkMetadata): Documents {
  return { ip: writeIpMetadata(work), nft: writeNftMetadata(work) }
}
