import type { Address } from 'viem'
import * as z from 'zod/mini'
import { detailLimits } from '../details.ts'
import { parseAddress } from '../links.ts'
import { parseMediaType, toMediaKind, unknownMediaType } from '../media.ts'
import { tidyLine, tidyParagraphs, truncate } from '../text.ts'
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
}

export type Creator = { name?: string; address?: Address }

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

function list<T>(item: z.ZodMiniType<T | undefined>, most: number): z.ZodMiniType<T[] | undefined> {
  const read = (items: unknown[]): T[] => items.slice(0, most).flatMap((each) => item.parse(each) ?? [])
  return lenient(z.pipe(z.array(z.unknown()), z.transform(read)))
}

const line = (most: number): z.ZodMiniType<string | undefined> =>
  text((value) => truncate(tidyLine(value), most))
const uri = text((value) => value.trim())
const mediaType = text((value) => parseMediaType(value)?.replace(unknownMediaType, ''))
/** Some tools write a creator as a bare name or address. */
const creator = lenient(
  z.pipe(
    z.transform((value: unknown) => (typeof value === 'string' ? { name: value, address: value } : value)),
    z.object({ name: line(detailLimits.creatorLength), address: text(parseAddress) }),
  ),
)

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
  properties: lenient(z.object({ mediaUrl: uri, mediaType })),
  mediaHash: text((value) => /^0x[0-9a-f]{64}$/i.exec(value)?.[0]),
  mediaSize: lenient(z.int().check(z.nonnegative())),
})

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

/** The IP metadata speaks first, and the NFT metadata fills its gaps. */
export function readListing(documents: { ip?: object; nft?: object }): Listing {
  const ip = schema.parse(documents.ip ?? {})
  const nft = schema.parse(documents.nft ?? {})
  const mediaUrl = ip.mediaUrl ?? ip.animation_url ?? nft.animation_url ?? nft.properties?.mediaUrl
  const mediaType = ip.mediaType ?? nft.properties?.mediaType ?? guessMediaType(mediaUrl)
  const mayBePicture = !mediaType || toMediaKind(mediaType) === 'image'
  return {
    title: ip.title ?? ip.name ?? nft.name ?? nft.title,
    description: ip.description ?? nft.description,
    creators: (ip.creators ?? [])
      .map(({ name, address }) => ({ name: name && parseAddress(name) ? undefined : name, address }))
      .filter(({ name, address }) => name ?? address),
    tags: [...new Set(ip.tags)],
    image: ip.image ?? ip.image_url ?? nft.image ?? nft.image_url ?? (mayBePicture ? mediaUrl : undefined),
    mediaUrl,
    mediaType,
    mediaHash: ip.mediaHash,
    mediaSize: ip.mediaSize,
  }
}
