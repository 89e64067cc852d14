import type { Address } from 'viem'
import * as z from 'zod/mini'
import { parseMediaType, toMediaKind, unknownMediaType } from '#core/base/media-type.ts'
import { detailLimits, tidyLine, tidyParagraphs, truncate } from '#core/base/text.ts'
import { type AiNote, clipAiNote } from '#core/file-metadata/ai-note.ts'
import { parseAddress } from '#core/site/links.ts'
import { parseUri } from '#core/storage/gateway/parse-uri.ts'
import { tidyFileName } from '#core/work/extras.ts'
import { parseExternalUrl, type Trait, traitLimits } from '#core/work/link-and-traits.ts'
import { guessMediaType } from './file-types.ts'

/** What a page can show of a work. Every field is a stranger's claim, bounded and otherwise unchecked. */
export type Listing = {
  title?: string
  description?: string
  creators: Creator[]
  tags: string[]
  /** A cover, or the work itself where that is or may be a picture. */
  image?: string
  mediaUrl?: string
  mediaType?: string
  mediaHash?: string
  mediaSize?: number
  /** Present if the metadata has a file's fingerprint, and no link to it or to a picture. */
  isUnpublished?: true
  extras?: ListedFile[]
  aiNote?: AiNote
  traits?: Trait[]
  /** Always http or https. */
  externalUrl?: string
}

/** `uri` is one that Colophon follows. */
export type ListedFile = { name: string; uri: string; mediaType?: string; size?: number }

/** `percent` is the part that they are credited with, if it is not the whole. */
export type Creator = { name?: string; address?: Address; percent?: number }

/** A field of the wrong type is dropped alone, and the rest of the document still shows. */
function lenient<T>(schema: z.ZodMiniType<T>): z.ZodMiniType<T | undefined> {
  return z.catch(z.optional(schema), undefined)
}

function text<T>(read: (value: string) => T): z.ZodMiniType<T | undefined> {
  return lenient(
    z.pipe(
      z.string(),
      z.transform((value) => read(value) || undefined),
    ),
  )
}

function list<T>(item: z.ZodMiniType<T | undefined>, max: number): z.ZodMiniType<T[] | undefined> {
  const read = (items: unknown[]): T[] => items.slice(0, max).flatMap((each) => item.parse(each) ?? [])
  return lenient(z.pipe(z.array(z.unknown()), z.transform(read)))
}

const line = (max: number): z.ZodMiniType<string | undefined> =>
  text((value) => truncate(tidyLine(value), max))
const uri = text((value) => value.trim())
const mediaType = text((value) => parseMediaType(value)?.replace(unknownMediaType, ''))
/** Some tools write a creator as a bare name or address. */
const creator = lenient(
  z.pipe(
    z.transform((value: unknown) => (typeof value === 'string' ? { name: value, address: value } : value)),
    z.object({
      name: line(detailLimits.creatorLength),
      address: text(parseAddress),
      contributionPercent: lenient(z.number().check(z.gte(0.01), z.lt(100))),
    }),
  ),
)

const size = lenient(z.int().check(z.nonnegative()))
const media = list(lenient(z.object({ name: text(tidyFileName), url: uri, mimeType: mediaType, size })), 50)
const anyText = lenient(z.string())
const aiNote = lenient(
  z.pipe(
    z.object({ model: anyText, prompt: anyText, seed: anyText }),
    z.transform((note): AiNote => clipAiNote(note)),
  ),
)
const scalar = z.pipe(
  z.transform((value: unknown) => (['number', 'boolean'].includes(typeof value) ? String(value) : value)),
  line(traitLimits.valueLength),
)
const attribute = lenient(z.object({ trait_type: line(traitLimits.nameLength), value: scalar }))

const schema = z.object({
  title: line(500),
  name: line(500),
  description: text((value) => truncate(tidyParagraphs(value), 20_000)),
  creators: list(creator, 50),
  tags: list(line(detailLimits.tagLength), detailLimits.tagCount),
  image: uri,
  image_url: uri,
  mediaUrl: uri,
  animation_url: uri,
  mediaType,
  properties: lenient(z.object({ mediaUrl: uri, mediaType, media, aiNote })),
  mediaHash: text((value) => /^0x[0-9a-f]{64}$/i.exec(value)?.[0]),
  mediaSize: size,
  media,
  aiNote,
  attributes: list(attribute, 1 + detailLimits.tagCount + traitLimits.count),
  external_url: text(parseExternalUrl),
})

type Document = z.infer<typeof schema>

const unlessEmpty = <T>(items: T[]): T[] | undefined => (items.length > 0 ? items : undefined)

/** Some tools list the work itself among its media. */
function readExtras(files: Document['media'], mediaUrl: string | undefined): ListedFile[] {
  return (files ?? []).flatMap(({ name = 'Unnamed file', url, mimeType, size }) =>
    url && url !== mediaUrl && parseUri(url)
      ? { name, uri: url, mediaType: mimeType ?? guessMediaType(url), size }
      : [],
  )
}

/** The attributes, without those that repeat the creator and the tags for marketplaces. */
function readTraits(ip: Document, nft: Document): Trait[] {
  const isRepeat = ({ name, value }: Trait): boolean | undefined =>
    name === 'Tag'
      ? ip.tags?.includes(value)
      : name === 'Creator' && ip.creators?.some((each) => each.name === value)
  return (nft.attributes ?? [])
    .flatMap(({ trait_type: name = 'Trait', value }) => (value ? { name, value } : []))
    .filter((trait) => !isRepeat(trait))
}

/** Windows tools write UTF-16, and say so in the first two bytes. The decoder drops any byte order mark. */
function decodeText(bytes: Uint8Array): string {
  const mark = bytes.subarray(0, 2).join()
  const encoding = { '255,254': 'utf-16le', '254,255': 'utf-16be' }[mark]
  return new TextDecoder(encoding).decode(bytes)
}

/** A JSON object, or nothing. */
export function parseDocument(bytes: Uint8Array): object | undefined {
  try {
    const value: unknown = JSON.parse(decodeText(bytes))
    return typeof value === 'object' && value !== null && !Array.isArray(value) ? value : undefined
  } catch {
    return undefined
  }
}

/** IP metadata takes precedence over NFT metadata. */
export function readListing(documents: { ip?: object; nft?: object }): Listing {
  const ip = schema.parse(documents.ip ?? {})
  const nft = schema.parse(documents.nft ?? {})
  const mediaUrl = ip.mediaUrl ?? ip.animation_url ?? nft.animation_url ?? nft.properties?.mediaUrl
  const mediaType = ip.mediaType ?? nft.properties?.mediaType ?? guessMediaType(mediaUrl)
  const mayBePicture = !mediaType || toMediaKind(mediaType) === 'image'
  const image = ip.image ?? ip.image_url ?? nft.image ?? nft.image_url
  // A HEIC or a RAW photo with no thumbnail is its own `image`, which a browser would fetch whole and not draw.
  const isUndrawable = image === mediaUrl && !mayBePicture && mediaType.startsWith('image/')
  return {
    title: ip.title ?? ip.name ?? nft.name ?? nft.title,
    description: ip.description ?? nft.description,
    creators: (ip.creators ?? [])
      .map(({ name, address, contributionPercent: percent }) => ({
        name: name && parseAddress(name) ? undefined : name,
        address,
        percent,
      }))
      .filter(({ name, address }) => name ?? address),
    tags: [...new Set(ip.tags)],
    image: isUndrawable ? undefined : (image ?? (mayBePicture ? mediaUrl : undefined)),
    mediaUrl,
    mediaType,
    mediaHash: ip.mediaHash,
    mediaSize: ip.mediaSize,
    isUnpublished: ip.mediaHash && !mediaUrl && !image ? true : undefined,
    extras: unlessEmpty(readExtras(ip.media ?? nft.properties?.media, mediaUrl)),
    aiNote: ip.aiNote ?? nft.properties?.aiNote,
    traits: unlessEmpty(readTraits(ip, nft)),
    externalUrl: nft.external_url ?? ip.external_url,
  }
}
