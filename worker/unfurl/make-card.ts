import { type Address, getAddress } from 'viem'
import type { AppContext } from '../env.ts'
import { listHints } from '../routes/collections.ts'
import type { Card } from './card.ts'
import { type Chain, isFounder, openChain, readNewest, readRecord } from './read-chain.ts'
import type { Gateways } from './read-gateways.ts'
import { readWork } from './read-work.ts'

/** What a link is to. `hints` are a portfolio link's collections, each with the block that made it. */
export type Subject = {
  kind: 'asset' | 'portfolio'
  address: Address
  hints: { collection: Address; block: bigint }[]
}

type Sources = { chain: Chain; gateways: Gateways }

const maxCollections = 3
const worksToTry = 3

export function parseSubject({ pathname, searchParams }: URL, chainId: number): Subject | undefined {
  const [, kind, id, address] =
    /^\/(asset|portfolio)\/(\d{1,16})\/(0x[0-9a-fA-F]{40})\/?$/.exec(pathname) ?? []
  if (!address || Number(id) !== chainId) return undefined
  if (kind === 'asset') return { kind, address: getAddress(address), hints: [] }
  const hints = searchParams.getAll('c').flatMap((hint) => {
    const [, collection, block] = /^(0x[0-9a-fA-F]{40})-(\d{1,15})$/.exec(hint) ?? []
    return collection && block ? { collection: getAddress(collection), block: BigInt(block) } : []
  })
  return { kind: 'portfolio', address: getAddress(address), hints: hints.slice(0, maxCollections) }
}

async function makeAssetCard({ chain, gateways }: Sources, ipId: Address): Promise<Card | undefined> {
  const record = await readRecord(chain, ipId)
  if (!record) return undefined
  const { title, description, creators, image } = await readWork(gateways, record)
  if (!title && !image) return undefined
  const byline = creators[0] ? `By ${creators[0].name}${creators.length > 1 ? ' and others' : ''}. ` : ''
  return {
    title: title ?? 'Untitled work',
    description:
      byline + (description ?? `Registered on ${chain.network.name}, with its license in plain words.`),
    image,
  }
}

/** `vouched` are the collections that the wallet recorded while signed in, to which no stranger can add. */
async function makePortfolioCard(
  { chain, gateways }: Sources,
  { address: account, hints }: Subject,
  vouched: Address[],
): Promise<Card | undefined> {
  const linked = await Promise.all(
    hints.map(async (hint) =>
      !vouched.includes(hint.collection) && (await isFounder(chain, { account, ...hint }).catch(() => false))
        ? [hint.collection]
        : [],
    ),
  )
  const collections = [...vouched, ...linked.flat()]
  const records = (await Promise.all(collections.map((each) => readNewest(chain, account, each)))).flat()
  if (records.length === 0) return undefined

  records.sort((a, b) => Number(b.registrationDate - a.registrationDate))
  const works = await Promise.all(records.slice(0, worksToTry).map((record) => readWork(gateways, record)))
  const name = works[0]?.creators.find(
    ({ address }) => address?.toLowerCase() === account.toLowerCase(),
  )?.name
  return {
    title: `Works by ${name ?? `${account.slice(0, 6)}…${account.slice(-4)}`}`,
    description: `A portfolio of works registered on ${chain.network.name}, each with its license in plain words.`,
    image: works.find(({ image }) => image)?.image,
  }
}

export async function makeCard(
  c: AppContext,
  subject: Subject,
  hidden: Address[],
  signal: AbortSignal,
): Promise<Card | undefined> {
  const { network, gateways, limits } = c.var.settings.config
  const rpcUrl = c.var.settings.operator.rpcUrl ?? network.rpcUrl
  const sources = {
    chain: openChain({ ...network, rpcUrl }, hidden, signal),
    gateways: { origins: gateways, maxBytes: limits.metadataBytes, signal },
  }
  if (subject.kind === 'asset') return makeAssetCard(sources, subject.address)
  const { collections } = await listHints(c.env.DB, network.id, subject.address)
  return makePortfolioCard(sources, subject, collections.slice(-maxCollections))
}
