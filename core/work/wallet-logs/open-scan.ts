import { type Address, BlockNotFoundError } from 'viem'
import { getBlock } from 'viem/actions'
import {
  countBlocks,
  findBlocksAt,
  findGaps,
  getHead,
  mergeRanges,
  type Range,
  reorgMargin,
} from '#core/rpc/blocks.ts'
import { withoutHiding } from '#core/rpc/hidden-works.ts'
import { scanWindows } from '#core/rpc/scan-windows.ts'
import type { SiteChain } from '#core/site/site.ts'
import { getTokenRecords } from '#core/work/get-assets.ts'
import { type Anchor, readCursor, writeCursor } from './cursor.ts'
import { getWalletLogs } from './get-wallet-logs.ts'
import type { CollectionCreation, IncomingTransfer } from './wallet-logs.ts'

/** A search of the chain's logs for one wallet, resumed from the stored cursor. */
export type Scan = {
  /** These grow as the scan goes on. */
  creations: CollectionCreation[]
  transfers: IncomingTransfer[]
  /** Returns the same array until its contents change. */
  getTokens(): Address[]
  /** The share of the chain that has been searched, which is 1 only when all of it has. */
  getProgress(): number
  /** Searches one more window, newest first. False when none is left. */
  advance(): Promise<boolean>
  /** Searches directly for a collection's creation: in `block`, or else just before its first work. */
  findCreation(collection: Address, block?: number): Promise<void>
  save(): void
}

/** A few hours, on Story. A collection is nearly always made minutes before its first work. */
const blocksBeforeFirstWork = 5_000
const saveEveryMs = 2_000

export async function openScan(site: SiteChain, account: Address): Promise<Scan> {
  const { client, network } = site
  const { contracts } = network
  const getAnchor = async (number: number): Promise<Anchor> => ({
    number,
    hash: (await getBlock(client, { blockNumber: BigInt(number) })).hash,
  })

  const saved = readCursor(site, account)
  const [head, found] = await Promise.all([
    getHead(client),
    saved &&
      getAnchor(saved.anchor.number).catch((error) => {
        if (!(error instanceof BlockNotFoundError)) throw error
      }),
  ])
  const cursor = found?.hash === saved?.anchor.hash ? saved : undefined
  const whole: Range = [Math.min(network.startBlock, head), head]
  const { creations = [], transfers = [] } = cursor ?? {}
  let { anchor, scanned = [], tokens = [] } = cursor ?? {}
  let savedAt = Date.now()

  async function* search(range: Range): AsyncGenerator<void> {
    const read = (window: Range): ReturnType<typeof getWalletLogs> =>
      getWalletLogs(client, { contracts, account, window })
    for await (const { window, found } of scanWindows(findGaps(range, scanned), read)) {
      // `findCreation` may have read these blocks since the gaps were listed.
      const isNew = ({ block = -1 }: { block?: number }): boolean =>
        !scanned.some(([from, to]) => from <= block && block <= to)
      for (const creation of found.creations.filter(isNew)) creations.push(creation)
      for (const transfer of found.transfers.filter(isNew)) transfers.push(transfer)
      const all = [...new Set([...tokens, ...found.tokens])]
      if (all.length > tokens.length) tokens = all
      scanned = mergeRanges([...scanned, window])
      yield
    }
  }

  async function* searchAll(): AsyncGenerator<void> {
    const settled = head - reorgMargin
    if (settled > (anchor?.number ?? whole[0])) anchor = await getAnchor(settled)
    yield* search(whole)
  }

  async function guessCreationBlocks(collection: Address): Promise<Range | undefined> {
    // Only its date is used, and hiding a first work must not make the others hard to find.
    const tokens = [{ collection, tokenId: 1n }]
    const [first] = await getTokenRecords(withoutHiding(client), { contracts, tokens })
    if (!first?.asset) return undefined
    const [from, to] = await findBlocksAt(client, { time: first.asset.registeredAt, within: whole })
    return [Math.max(from - blocksBeforeFirstWork, whole[0]), to]
  }

  function save(): void {
    savedAt = Date.now()
    if (anchor) writeCursor(site, account, { anchor, scanned, creations, transfers, tokens })
  }

  const windows = searchAll()
  const getProgress = (): number => 1 - countBlocks(findGaps(whole, scanned)) / countBlocks([whole])
  const hasCreation = (collection: Address): boolean =>
    creations.some((each) => each.collection === collection)

  return {
    creations,
    transfers,
    getTokens: () => tokens,
    getProgress,
    save,
    async advance() {
      const { done } = await windows.next()
      if (Date.now() - savedAt > saveEveryMs) save()
      return !done
    },
    async findCreation(collection, block) {
      if (hasCreation(collection) || getProgress() === 1 || (block ?? 0) > head) return
      const range = block === undefined ? await guessCreationBlocks(collection) : ([block, block] as const)
      if (range) for await (const _ of search(range)) if (hasCreation(collection)) return
    },
  }
}
