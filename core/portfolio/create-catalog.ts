import pLimit from 'p-limit'
import type { Address } from 'viem'
import { isRefusal } from '#core/rpc/rpc-errors.ts'
import type { Site } from '#core/site/site.ts'
import { type CollectionState, getCollections } from '#core/work/collection/get-collections.ts'
import { getTokenRecords, type TokenRecord } from '#core/work/get-token-records.ts'
import { getMintsInTransaction } from '#core/work/wallet-logs/get-mints-in-transaction.ts'
import type { Scan } from '#core/work/wallet-logs/open-scan.ts'
import { type Arrival, type Token, toTokenKey } from '#core/work/wallet-logs/wallet-logs.ts'
import { newestFirst } from './arrange.ts'
import type { Holding } from './portfolio.ts'
import type { CollectionHint } from './share-link.ts'

/** Where to look, besides the scan. The lists may grow while the catalog is read. */
export type Leads = { vouched: Address[]; suggested: Address[]; arrivals: Arrival[] }

export type Contents = {
  /** Newest first. */
  holdings: Holding[]
  /** Registered works whose record cannot be read. */
  unreadable: { ipId: Address; isOwn: boolean }[]
  /** The wallet's own collections that hold something, fullest first. */
  collections: CollectionHint[]
}

export type Catalog = {
  /** Reads one more page of what the leads and the scan point at. False when they point at nothing new. */
  readMore(): Promise<boolean>
  getContents(): Contents
  /** Why tokens were left out, if any were: they are past the limits, or the RPC withheld their receipts. */
  getShortfall(): 'overfull' | 'undecided' | undefined
}

/** A screenful first, so that it comes as soon for a thousand works as for ten. Then three full requests' worth. */
const pageSizes = { first: 12, later: 336, outside: 112 }
export const catalogLimits = { own: 10_000, outside: 2_000 }
const maxSeeks = 4

/**
 * Turns leads into holdings. A work is the wallet's own if it is in a private collection that the wallet runs and
 * has either vouched for or owned from the start, or if the wallet's own transaction minted it.
 */
export function createCatalog(
  site: Site,
  { account, scan, leads }: { account: Address; scan: Scan; leads: Leads },
): Catalog {
  const { client, network } = site
  const { contracts } = network
  const states = new Map<Address, CollectionState>()
  const records = new Map<string, (TokenRecord & Token) | undefined>()
  const weighed = new Set<Arrival>()
  const ownMints = new Set<string>()
  const undecided = new Set<string>()
  const sought = new Set<Address>()
  const limit = pLimit(4)
  let isOverfull = false
  let listed: { version: string; contents: Contents } | undefined

  const getArrivals = (): Arrival[] => [...leads.arrivals, ...scan.arrivals]
  const getClaimed = (): Address[] => [
    ...leads.vouched,
    ...scan.foundings.map(({ collection }) => collection),
  ]

  function getOwn(): CollectionState[] {
    const claimed = new Set(getClaimed())
    return [...states.values()].filter(({ collection, isKept }) => isKept && claimed.has(collection))
  }

  async function inspectCollections(): Promise<void> {
    const named = [...getClaimed(), ...leads.suggested, ...getArrivals().map(({ collection }) => collection)]
    const collections = [...new Set(named)].filter((collection) => !states.has(collection))
    for (const state of await getCollections(client, { contracts, account, collections }))
      states.set(state.collection, state)
  }

  /** The caller enters them, so that no work is listed before it is known whose it is. */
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
        isOverfull ||= ++count > catalogLimits.own
        if (count > catalogLimits.own) break
        const token = { collection, tokenId: BigInt(id) }
        if (!records.has(toTokenKey(token))) page.push(token)
      }
    }
    for (const [key, record] of await readTokens(page)) records.set(key, record)
    return page.length > 0
  }

  /** One founding vouches for a whole collection, where each of its tokens would need a receipt. */
  async function seekFounding(): Promise<boolean> {
    const claimed = new Set(getClaimed())
    const likely = [...states.values()].find(
      ({ collection, isKept, supply }) =>
        isKept && supply > 0 && !claimed.has(collection) && !sought.has(collection),
    )
    if (!likely || sought.size === maxSeeks) return false
    sought.add(likely.collection)
    // A short cut: whatever stops it will stop the scan too, which reports it.
    await scan.seek(likely.collection).catch(() => {})
    return true
  }

  async function readOutside(): Promise<boolean> {
    const own = new Set(getOwn().map(({ collection }) => collection))
    const waiting = getArrivals().filter(
      (arrival) =>
        !weighed.has(arrival) && !(own.has(arrival.collection) && records.has(toTokenKey(arrival))),
    )
    const room = catalogLimits.outside - weighed.size
    isOverfull ||= waiting.length > 0 && room === 0
    const page = waiting.slice(0, Math.min(records.size === 0 ? pageSizes.first : pageSizes.outside, room))
    const found = await readTokens(page)

    const deeds = new Map<string, ReturnType<typeof getMintsInTransaction>>()
    await Promise.all(
      page.map(async (arrival) => {
        const key = toTokenKey(arrival)
        if (arrival.isOwnMint !== undefined || ownMints.has(key) || !(found.get(key) ?? records.get(key)))
          return
        const { hash, block } = arrival
        if (!deeds.has(hash))
          deeds.set(hash, limit(getMintsInTransaction, client, { contracts, account, hash, block }))
        const deed = await deeds.get(hash)?.catch((error) => {
          // One oversized receipt must not stop the search, nor its token pass for received.
          if (!isRefusal(error)) throw error
          undecided.add(key)
        })
        if (deed) arrival.isOwnMint = deed.isByAccount && deed.minted.map(toTokenKey).includes(key)
      }),
    )
    for (const [key, record] of found) records.set(key, record)
    for (const arrival of page) {
      weighed.add(arrival)
      if (arrival.isOwnMint) ownMints.add(toTokenKey(arrival))
    }
    return page.length > 0
  }

  function list(own: CollectionState[]): Contents {
    const ownCollections = new Set(own.map(({ collection }) => collection))
    const { holdings, unreadable }: Omit<Contents, 'collections'> = { holdings: [], unreadable: [] }
    for (const [key, record] of records) {
      if (!record) continue
      const { ipId, asset, collection } = record
      const isOwn = ownCollections.has(collection) || ownMints.has(key)
      if (!asset) unreadable.push({ ipId, isOwn })
      else if (!isOwn && undecided.has(key)) continue
      else if (asset.owner === account) holdings.push({ asset, status: isOwn ? 'own' : 'received' })
      else if (isOwn) holdings.push({ asset, status: 'transferred' })
    }
    const collections = own
      .filter(({ supply }) => supply > 0)
      .sort((a, b) => b.supply - a.supply)
      .map(({ collection }) => ({
        collection,
        block: scan.foundings.find((each) => each.collection === collection)?.block,
      }))
    return { holdings: holdings.sort((a, b) => newestFirst(a.asset, b.asset)), unreadable, collections }
  }

  return {
    getShortfall: () => (isOverfull ? 'overfull' : undecided.size > 0 ? 'undecided' : undefined),
    async readMore() {
      await inspectCollections()
      return (await readOwn()) || (await seekFounding()) || readOutside()
    },
    getContents() {
      // The same object for the same contents: a scan reports thousands of times without finding anything.
      const own = getOwn()
      const version = [records.size, weighed.size, own.length, scan.foundings.length].join()
      if (listed?.version !== version) listed = { version, contents: list(own) }
      return listed.contents
    },
  }
}
