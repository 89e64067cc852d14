import pLimit from 'p-limit'
import type { Address } from 'viem'
import { isRefusal } from '#core/rpc/rpc-errors.ts'
import type { SiteChain } from '#core/site/site.ts'
import { type CollectionState, getCollections } from '#core/work/collection/get-collections.ts'
import { getTokenRecords, type TokenRecord } from '#core/work/get-assets.ts'
import { getMintsInTransaction } from '#core/work/wallet-logs/get-mints-in-transaction.ts'
import type { Scan } from '#core/work/wallet-logs/open-scan.ts'
import { type IncomingTransfer, type Token, toTokenKey } from '#core/work/wallet-logs/wallet-logs.ts'
import { newestFirst } from './filter-works.ts'
import type { Holding } from './portfolio.ts'
import type { CollectionHint } from './share-link.ts'

/** Where to look, besides the scan. The lists may grow during the search. */
export type SearchHints = { trusted: Address[]; suggested: Address[]; transfers: IncomingTransfer[] }

export type FoundWorks = {
  /** Newest first. */
  holdings: Holding[]
  /** Registered works whose record cannot be read. */
  unreadable: { ipId: Address; isOwn: boolean }[]
  /** The wallet's own collections that hold something, largest first. */
  collections: CollectionHint[]
}

export type WorkFinder = {
  /** Reads one more page of what the hints and the scan point at. False when they point at nothing new. */
  readMore(): Promise<boolean>
  getFound(): FoundWorks
  /** Why tokens were left out, if any were: they are past the limits, or the RPC refused their receipts. */
  getOmission(): 'too-large' | 'unclassified' | undefined
}

/** The first page fills one screen, so it is as fast for 1,000 works as for 10. 112 works fill a request. */
const pageSizes = { first: 12, later: 336, outside: 112 }
export const portfolioLimits = { own: 10_000, outside: 2_000 }
const maxCreationSearches = 4

/**
 * Turns hints into holdings. A work is the wallet's own if it is in a private collection that the wallet controls and
 * has either named as its own or created, or if the wallet's own transaction minted it.
 */
export function createWorkFinder(
  site: SiteChain,
  { account, scan, hints }: { account: Address; scan: Scan; hints: SearchHints },
  limits: typeof portfolioLimits = portfolioLimits,
): WorkFinder {
  const { client, network } = site
  const { contracts } = network
  const states = new Map<Address, CollectionState>()
  const records = new Map<string, (TokenRecord & Token) | undefined>()
  const checkedTransfers = new Set<IncomingTransfer>()
  const ownMints = new Set<string>()
  const unclassified = new Set<string>()
  const searchedCollections = new Set<Address>()
  const limit = pLimit(4)
  let isTooLarge = false
  let listed: { version: string; works: FoundWorks } | undefined

  const getTransfers = (): IncomingTransfer[] => [...hints.transfers, ...scan.transfers]
  const getTrusted = (): Address[] => [
    ...hints.trusted,
    ...scan.creations.map(({ collection }) => collection),
  ]

  function getOwn(): CollectionState[] {
    const trusted = new Set(getTrusted())
    return [...states.values()].filter(
      ({ collection, isControlled }) => isControlled && trusted.has(collection),
    )
  }

  async function inspectCollections(): Promise<void> {
    const named = [...getTrusted(), ...hints.suggested, ...getTransfers().map(({ collection }) => collection)]
    const collections = [...new Set(named)].filter((collection) => !states.has(collection))
    for (const state of await getCollections(client, { contracts, account, collections }))
      states.set(state.collection, state)
  }

  /** The caller adds these to `records`, once it knows who made each. */
  async function readTokens(tokens: Token[]): Promise<typeof records> {
    const unread = tokens.filter((token) => !records.has(toTokenKey(token)))
    const found = await getTokenRecords(client, { contracts, tokens: unread })
    return new Map(
      unread.map((token, index) => [toTokenKey(token), found[index] && { ...token, ...found[index] }]),
    )
  }

  async function readOwn(): Promise<boolean> {
    const size = records.size === 0 ? pageSizes.first : pageSizes.later
    const page: Token[] = []
    let count = 0
    for (const { collection, supply } of getOwn()) {
      for (let id = Math.min(supply, 2 ** 32); id > 0 && page.length < size; id--) {
        isTooLarge ||= ++count > limits.own
        if (count > limits.own) break
        const token = { collection, tokenId: BigInt(id) }
        if (!records.has(toTokenKey(token))) page.push(token)
      }
    }
    for (const [key, record] of await readTokens(page)) records.set(key, record)
    return page.length > 0
  }

  /** Finding the creation proves a whole collection the wallet's own. Otherwise each token needs a receipt. */
  async function findLikelyCreation(): Promise<boolean> {
    const trusted = new Set(getTrusted())
    const likely = [...states.values()].find(
      ({ collection, isControlled, supply }) =>
        isControlled && supply > 0 && !trusted.has(collection) && !searchedCollections.has(collection),
    )
    if (!likely || searchedCollections.size === maxCreationSearches) return false
    searchedCollections.add(likely.collection)
    // Only a shortcut. The same failure will stop the scan, which reports it.
    await scan.findCreation(likely.collection).catch(() => {})
    return true
  }

  async function readOutside(): Promise<boolean> {
    const own = new Set(getOwn().map(({ collection }) => collection))
    const waiting = getTransfers().filter(
      (transfer) =>
        !checkedTransfers.has(transfer) &&
        !(own.has(transfer.collection) && records.has(toTokenKey(transfer))),
    )
    const room = limits.outside - checkedTransfers.size
    isTooLarge ||= waiting.length > 0 && room === 0
    const page = waiting.slice(0, Math.min(records.size === 0 ? pageSizes.first : pageSizes.outside, room))
    const found = await readTokens(page)

    const mintsByHash = new Map<string, ReturnType<typeof getMintsInTransaction>>()
    await Promise.all(
      page.map(async (transfer) => {
        const key = toTokenKey(transfer)
        if (transfer.isOwnMint !== undefined || ownMints.has(key) || !(found.get(key) ?? records.get(key)))
          return
        const { hash, block } = transfer
        if (!mintsByHash.has(hash))
          mintsByHash.set(hash, limit(getMintsInTransaction, client, { contracts, account, hash, block }))
        const mints = await mintsByHash.get(hash)?.catch((error) => {
          // One oversized receipt must not stop the search, or make its token look received.
          if (!isRefusal(error)) throw error
          unclassified.add(key)
        })
        if (mints) transfer.isOwnMint = mints.isByAccount && mints.minted.map(toTokenKey).includes(key)
      }),
    )
    for (const [key, record] of found) records.set(key, record)
    for (const transfer of page) {
      checkedTransfers.add(transfer)
      if (transfer.isOwnMint) ownMints.add(toTokenKey(transfer))
    }
    return page.length > 0
  }

  function list(own: CollectionState[]): FoundWorks {
    const ownCollections = new Set(own.map(({ collection }) => collection))
    const { holdings, unreadable }: Omit<FoundWorks, 'collections'> = { holdings: [], unreadable: [] }
    for (const [key, record] of records) {
      if (!record) continue
      const { ipId, asset, collection } = record
      const isOwn = ownCollections.has(collection) || ownMints.has(key)
      if (!asset) unreadable.push({ ipId, isOwn })
      else if (!isOwn && unclassified.has(key)) continue
      else if (asset.owner === account) holdings.push({ asset, status: isOwn ? 'own' : 'received' })
      else if (isOwn) holdings.push({ asset, status: 'transferred' })
    }
    const collections = own
      .filter(({ supply }) => supply > 0)
      .sort((a, b) => b.supply - a.supply)
      .map(({ collection }) => ({
        collection,
        block: scan.creations.find((each) => each.collection === collection)?.block,
      }))
    return { holdings: holdings.sort((a, b) => newestFirst(a.asset, b.asset)), unreadable, collections }
  }

  return {
    getOmission: () => (isTooLarge ? 'too-large' : unclassified.size > 0 ? 'unclassified' : undefined),
    async readMore() {
      await inspectCollections()
      return (await readOwn()) || (await findLikelyCreation()) || readOutside()
    },
    getFound() {
      // The same object for the same works: a scan reports thousands of times without finding anything.
      const own = getOwn()
      const version = [records.size, checkedTransfers.size, own.length, scan.creations.length].join()
      if (listed?.version !== version) listed = { version, works: list(own) }
      return listed.works
    },
  }
}
