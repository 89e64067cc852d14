import type { Address, Hash } from 'viem'
import * as z from 'zod/mini'
import { ProblemError } from '#core/base/problem.ts'
import { checksumAddress } from '#core/base/schemas.ts'
import { getEarnings } from '#core/royalties/get-earnings.ts'
import { withChainErrors } from '#core/rpc/to-chain-error.ts'
import { parseAddress } from '#core/site/links.ts'
import type { Site } from '#core/site/site.ts'
import type { Asset } from '#core/work/asset.ts'
import { getCollections } from '#core/work/collection/get-collections.ts'
import { findRegistrationTransaction } from '#core/work/find-registration.ts'
import { getAsset, getTokenRecords } from '#core/work/get-assets.ts'
import { getMintsInTransaction } from '#core/work/wallet-logs/get-mints-in-transaction.ts'
import { readStored, transferSchema, writeStored } from '#core/work/wallet-logs/stored-hints.ts'
import { type IncomingTransfer, toTokenKey, toTransferKey } from '#core/work/wallet-logs/wallet-logs.ts'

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

const pasteError = (code: keyof typeof problems): ProblemError =>
  new ProblemError({ code, ...problems[code] })

const maxStored = 200
const toKey = (site: Site, account: Address): string => `pasted.v1.${site.network.id}.${account}`

export function readPasted(site: Site, account: Address): IncomingTransfer[] {
  return readStored(site, toKey(site, account), z.array(transferSchema)) ?? []
}

const toSharedKey = (site: Site, account: Address): string => `shared.v1.${site.network.id}.${account}`

/** Others' works in whose earnings the wallet has a share. */
export function readShared(site: Site, account: Address): Address[] {
  return readStored(site, toSharedKey(site, account), z.array(checksumAddress)) ?? []
}

async function addShared(site: Site, account: Address, assets: Asset[]): Promise<Address[]> {
  const ipIds = assets.map(({ ipId }) => ipId)
  const { works } = await getEarnings(site.client, { contracts: site.network.contracts, account, ipIds })
  const shared = works.map(({ ipId }) => ipId)
  if (shared.length === 0) throw pasteError('paste-unrelated')
  const all = [...new Set([...shared, ...readShared(site, account)])]
  writeStored(site, toSharedKey(site, account), all.slice(0, maxStored))
  return shared
}

/** Looks up a work's id, a transaction or a link to either, and keeps it as a hint. Resolves to the works' ids. */
export function addPasted(site: Site, account: Address, text: string): Promise<Address[]> {
  const { client, network } = site
  const { contracts } = network
  return withChainErrors(async () => {
    const id = text.match(/0x[0-9a-f]+/gi)?.at(-1) ?? ''
    const ipId = parseAddress(id)
    if (!ipId && id.length !== 66) throw pasteError('paste-malformed')

    const asset = ipId && (await getAsset(client, { contracts, ipId }))
    const registration = asset && (await findRegistrationTransaction(client, { network, asset }))
    const hash = ipId ? registration?.hash : (id.toLowerCase() as Hash)
    const mints = hash && (await getMintsInTransaction(client, { contracts, account, hash }))
    if (!mints) throw pasteError('paste-not-found')

    const records = await getTokenRecords(client, { contracts, tokens: mints.registered })
    const works = records.flatMap((record) =>
      record?.asset && (ipId ?? record.ipId) === record.ipId ? record.asset : [],
    )
    if (works.length === 0) throw pasteError('paste-not-found')

    const collections = works.map(({ collection }) => collection)
    const states = await getCollections(client, { contracts, account, collections })
    const minted = mints.isByAccount ? mints.minted.map(toTokenKey) : []
    const related = works.filter(
      (work, index) =>
        work.owner === account || minted.includes(toTokenKey(work)) || states[index]?.isControlled,
    )
    if (related.length === 0) return addShared(site, account, works)

    const transfers = [
      ...related.map(({ collection, tokenId }) => ({ collection, tokenId, hash })),
      ...readPasted(site, account),
    ]
    const distinct = new Map(transfers.map((transfer) => [toTransferKey(transfer), transfer]))
    writeStored(site, toKey(site, account), [...distinct.values()].slice(0, maxStored))
    return related.map((work) => work.ipId)
  })
}
