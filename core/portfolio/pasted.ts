import { type Address, getAbiItem, type Hash } from 'viem'
import { getBlockNumber, getLogs } from 'viem/actions'
import * as z from 'zod/mini'
import { ProblemError } from '#core/base/problem.ts'
import { getEarnings } from '#core/royalties/get-earnings.ts'
import { ipAssetRegistryAbi } from '#core/rpc/abi/assets.ts'
import { findBlocksAt } from '#core/rpc/find-blocks-at.ts'
import { scanWindows } from '#core/rpc/scan-windows.ts'
import { withChainErrors } from '#core/rpc/to-chain-error.ts'
import { parseAddress } from '#core/site/links.ts'
import type { Site } from '#core/site/site.ts'
import { getCollections } from '#core/work/collection/get-collections.ts'
import { getAsset } from '#core/work/get-asset.ts'
import { getTokenRecords } from '#core/work/get-token-records.ts'
import { getMintsInTransaction } from '#core/work/wallet-logs/get-mints-in-transaction.ts'
import { addressSchema, arrivalSchema, readStored, writeStored } from '#core/work/wallet-logs/stored.ts'
import { type Arrival, toArrivalKey, toTokenKey } from '#core/work/wallet-logs/wallet-logs.ts'

const problems = {
  'paste-malformed': {
    what: 'That is not a work or a transaction.',
    why: "A work's id has 42 characters and a transaction's has 66, and both start with 0x.",
    how: 'Copy the whole id, or a link that ends in it, and paste it again.',
  },
  'paste-not-found': {
    what: 'No registered work was found there.',
    why: 'It may be on another network, or still waiting to be confirmed.',
    how: 'Check what you pasted, or try again in a moment.',
  },
  'paste-unrelated': {
    what: "That work is not this wallet's.",
    why: 'The record shows that this wallet did not make it, and holds neither it nor a share in it.',
    how: 'Look for it in the portfolio of the wallet that registered it.',
  },
}

const refuse = (code: keyof typeof problems): ProblemError => new ProblemError({ code, ...problems[code] })

const maxKept = 200
const toKey = (site: Site, account: Address): string => `pasted.v1.${site.network.id}.${account}`

export function readPasted(site: Site, account: Address): Arrival[] {
  return readStored(site, toKey(site, account), z.array(arrivalSchema)) ?? []
}

const toSharedKey = (site: Site, account: Address): string => `shared.v1.${site.network.id}.${account}`

/** Others' works in whose earnings the wallet has a share. */
export function readShared(site: Site, account: Address): Address[] {
  return readStored(site, toSharedKey(site, account), z.array(addressSchema)) ?? []
}

async function addShared(site: Site, account: Address, ipIds: Address[]): Promise<Address[]> {
  const { works } = await getEarnings(site.client, { contracts: site.network.contracts, account, ipIds })
  const shared = works.map(({ ipId }) => ipId)
  if (shared.length === 0) throw refuse('paste-unrelated')
  writeStored(
    site,
    toSharedKey(site, account),
    [...new Set([...shared, ...readShared(site, account)])].slice(0, maxKept),
  )
  return shared
}

/** Looks up a work's id, a transaction or a link to either, and keeps it as a hint. Resolves to the works' ids. */
export function addPasted(site: Site, account: Address, text: string): Promise<Address[]> {
  const { client, network } = site
  const { contracts } = network
  return withChainErrors(async () => {
    const id = text.match(/0x[0-9a-f]+/gi)?.at(-1) ?? ''
    const ipId = parseAddress(id)
    if (!ipId && id.length !== 66) throw refuse('paste-malformed')

    const hash = ipId ? await findRegistration(site, ipId) : (id.toLowerCase() as Hash)
    const deed = hash && (await getMintsInTransaction(client, { contracts, account, hash }))
    if (!deed) throw refuse('paste-not-found')

    const records = await getTokenRecords(client, { contracts, tokens: deed.registered })
    const works = records.flatMap((record) =>
      record?.asset && (ipId ?? record.ipId) === record.ipId ? record.asset : [],
    )
    if (works.length === 0) throw refuse('paste-not-found')

    const collections = works.map(({ collection }) => collection)
    const states = await getCollections(client, { contracts, account, collections })
    const minted = deed.isByAccount ? deed.minted.map(toTokenKey) : []
    const related = works.filter(
      (work, index) => work.owner === account || minted.includes(toTokenKey(work)) || states[index]?.isKept,
    )
    if (related.length === 0)
      return addShared(
        site,
        account,
        works.map((work) => work.ipId),
      )

    const arrivals = [
      ...related.map(({ collection, tokenId }) => ({ collection, tokenId, hash })),
      ...readPasted(site, account),
    ]
    const distinct = new Map(arrivals.map((arrival) => [toArrivalKey(arrival), arrival]))
    writeStored(site, toKey(site, account), [...distinct.values()].slice(0, maxKept))
    return related.map((work) => work.ipId)
  })
}

/** A work's date leads to its block, and one narrow query there to its transaction. */
async function findRegistration({ client, network }: Site, ipId: Address): Promise<Hash | undefined> {
  const { contracts, startBlock } = network
  const asset = await getAsset(client, { contracts, ipId })
  if (!asset) return undefined
  const head = Number(await getBlockNumber(client, { cacheTime: 0 }))
  const blocks = await findBlocksAt(client, { time: asset.registeredAt, within: [startBlock, head] })
  const windows = scanWindows([blocks], ([from, to]) =>
    getLogs(client, {
      address: contracts.IPAssetRegistry,
      event: getAbiItem({ abi: ipAssetRegistryAbi, name: 'IPRegistered' }),
      args: { tokenContract: asset.collection, tokenId: asset.tokenId },
      fromBlock: BigInt(from),
      toBlock: BigInt(to),
    }),
  )
  for await (const { found } of windows) if (found[0]) return found[0].transactionHash
}
