import type { Address, Chain, Client, Transport } from 'viem'
import { getBlockNumber } from 'viem/actions'
import { plural } from '#core/base/format.ts'
import type { Holding } from '#core/portfolio/portfolio.ts'
import type { Range } from '#core/rpc/blocks.ts'
import type { Network } from '#core/rpc/network.ts'
import { scanWindows } from '#core/rpc/scan-windows.ts'
import { toChainError } from '#core/rpc/to-chain-error.ts'
import { getCollections } from '#core/work/collection/get-collections.ts'
import { getTokenRecords } from '#core/work/get-token-records.ts'
import { getMintsInTransaction } from '#core/work/wallet-logs/get-mints-in-transaction.ts'
import { getWalletLogs } from '#core/work/wallet-logs/get-wallet-logs.ts'
import { type IncomingTransfer, type Token, toTokenKey } from '#core/work/wallet-logs/wallet-logs.ts'
import type { Gap } from './manifest.ts'

type Search = {
  network: Network
  account: Address
  /** Collections that the wallet has told the site it uses. */
  vouched: Address[]
  signal?: AbortSignal
  onProgress(share: number): void
}

const pageSize = 112
/** A forged collection can claim any supply. */
const maxSupply = 100_000

/** A wallet's works, by the portfolio's rules. The list is whole only if there are no `gaps`. */
export async function findWorks(
  client: Client<Transport, Chain>,
  { network, account, vouched, signal, onProgress }: Search,
): Promise<{ holdings: Holding[]; gaps: Gap[] }> {
  const { contracts } = network
  const holdings: Holding[] = []
  const gaps: Gap[] = []
  const claimed = new Set(vouched)
  const transfers = new Map<string, IncomingTransfer[]>()

  function noteFailure(error: unknown): void {
    signal?.throwIfAborted()
    const reason = `The list of works may be incomplete. ${toChainError(error).problem.what}`
    if (!gaps.some((gap) => gap.reason === reason)) gaps.push({ reason })
  }

  async function scan(): Promise<void> {
    const head = Number(await getBlockNumber(client, { cacheTime: 0 }))
    const first = Math.min(network.startBlock, head)
    const read = (window: Range): ReturnType<typeof getWalletLogs> =>
      getWalletLogs(client, { contracts, account, window })
    for await (const { window, found } of scanWindows([[first, head]], read)) {
      for (const { collection } of found.creations) claimed.add(collection)
      for (const transfer of found.transfers)
        transfers.set(toTokenKey(transfer), [...(transfers.get(toTokenKey(transfer)) ?? []), transfer])
      onProgress((head - window[0] + 1) / (head - first + 1))
    }
  }

  async function isOwnMint(token: Token): Promise<boolean> {
    // A token is minted once, so only its oldest transfer can be that.
    const oldest = transfers.get(toTokenKey(token))?.at(-1)
    const mints = oldest && (await getMintsInTransaction(client, { ...oldest, contracts, account }))
    if (!mints) throw new Error('The RPC has no receipt for a transaction in its own logs.')
    return mints.isByAccount && mints.minted.map(toTokenKey).includes(toTokenKey(token))
  }

  async function readTokens(tokens: Token[], isMade: (token: Token) => Promise<boolean>): Promise<void> {
    for (let start = 0; start < tokens.length; start += pageSize) {
      const page = tokens.slice(start, start + pageSize)
      const records = await getTokenRecords(client, { contracts, tokens: page })
      for (const [index, token] of page.entries()) {
        const record = records[index]
        const isOwn = record && (await isMade(token).catch(noteFailure))
        if (!record || isOwn === undefined) continue
        const { ipId, asset } = record
        if (asset?.owner === account) holdings.push({ asset, status: isOwn ? 'own' : 'received' })
        else if (asset && isOwn) holdings.push({ asset, status: 'transferred' })
        else if (isOwn) gaps.push({ ipId, reason: 'Its record on the chain cannot be read.' })
      }
    }
  }

  async function readAll(): Promise<void> {
    const states = await getCollections(client, { contracts, account, collections: [...claimed] })
    const own = states.filter(({ isControlled }) => isControlled)
    for (const { collection, supply } of own) {
      if (supply > maxSupply) gaps.push({ reason: `${collection} has over ${plural(maxSupply, 'work')}.` })
      const length = Math.min(supply, maxSupply)
      const tokens = Array.from({ length }, (_, index) => ({ collection, tokenId: BigInt(index + 1) }))
      await readTokens(tokens, async () => true)
    }
    const outside = [...transfers.values()]
      .flatMap((each) => each.slice(0, 1))
      .filter((token) => !own.some(({ collection }) => collection === token.collection))
    await readTokens(outside, isOwnMint)
  }

  // A scan that fails keeps what it has seen, which is still worth saving.
  await scan().catch(noteFailure)
  await readAll().catch(noteFailure)
  return { holdings, gaps }
}
