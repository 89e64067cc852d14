import { z } from 'zod'
import type { WorkRecord } from './read-chain.ts'
import { findPicture, type Gateways, readDocument } from './read-gateways.ts'

export type Work = {
  title?: string
  description?: string
  creators: { name?: string; address?: string }[]
  image?: string
}

/** One line, without control characters or the overrides that can make text read backwards. */
function line(most: number): z.ZodOptional<z.ZodType<string | undefined>> {
  const tidy = (text: string): string | undefined => {
    const plain = text.replace(/[\u202a-\u202e\u2066-\u2069]/g, '').replace(/[\s\p{Cc}]+/gu, ' ')
    const kept = [...plain.trim().slice(0, 2 * most + 1)]
    return (kept.length > most ? `${kept.slice(0, most - 1).join('')}…` : kept.join('')) || undefined
  }
  return z.string().transform(tidy).catch(undefined).optional()
}

const link = z.string().optional().catch(undefined)
const creator = z.object({ name: line(100), address: line(42) }).catch({})

/** A field of the wrong type is dropped alone. */
const schema = z
  .object({
    title: line(200),
    name: line(200),
    description: line(300),
    creators: z
      .array(z.unknown())
      .transform((all) => all.slice(0, 50).map((each) => creator.parse(each)))
      .optional()
      .catch(undefined),
    image: link,
    image_url: link,
    mediaUrl: link,
  })
  .catch({})

/** What a card can show of a work. The IP metadata speaks first, and the NFT metadata fills its gaps. */
export async function readWork(gateways: Gateways, record: WorkRecord): Promise<Work> {
  const [ip, nft] = await Promise.all([
    readDocument(gateways, record.metadataURI, record.metadataHash).then(schema.parse),
    readDocument(gateways, record.nftTokenURI, record.nftMetadataHash).then(schema.parse),
  ])
  const picture = ip.image || ip.image_url || nft.image || nft.image_url || ip.mediaUrl
  return {
    title: ip.title ?? ip.name ?? nft.name ?? nft.title,
    description: ip.description ?? nft.description,
    // A creator who gave no name is recorded under their address.
    creators: (ip.creators ?? []).filter(({ name }) => name && !/^0x[0-9a-f]{40}$/i.test(name)),
    image: picture && (await findPicture(gateways, picture)),
  }
}
