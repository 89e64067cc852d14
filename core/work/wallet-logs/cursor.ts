import type { Address, Hash } from 'viem'
import * as z from 'zod/mini'
import { checksumAddress, hash } from '#core/base/schemas.ts'
import type { Range } from '#core/rpc/blocks.ts'
import type { Network } from '#core/rpc/network.ts'
import type { SiteChain } from '#core/site/site.ts'
import { readStored, toStoredText, transferSchema, writeStored } from './stored-hints.ts'
import type { WalletLogs } from './wallet-logs.ts'

/** While the chain still has this hash at this height, no earlier block has changed since the scan. */
export type Anchor = { number: number; hash: Hash }

/** How far a wallet's scan has come, and what it saw. */
export type Cursor = WalletLogs & { anchor: Anchor; scanned: Range[] }

// `foundings` and `arrivals` are the stored names of `creations` and `transfers`.
const schema = z.object({
  anchor: z.object({ number: z.int().check(z.nonnegative()), hash }),
  scanned: z.array(z.tuple([z.int(), z.int()])),
  foundings: z.array(z.object({ collection: checksumAddress, block: z.int(), hash })),
  arrivals: z.array(transferSchema),
  tokens: z.array(checksumAddress),
})

// Browsing many portfolios must not fill the storage that other pages need.
const maxCursors = 6
const maxCharacters = 400_000
const indexKey = 'scans.v1'

const toKey = ({ id, contracts }: Network, account: Address): string =>
  `scan.v1.${id}.${contracts.RegistrationWorkflows}.${account}`

export function readCursor(site: SiteChain, account: Address): Cursor | undefined {
  const stored = readStored(site, toKey(site.network, account), schema)
  return stored && { ...stored, creations: stored.foundings, transfers: stored.arrivals }
}

/** Keeps the part of a scan that lies at or before its anchor. A later block may yet be replaced. */
export function writeCursor(site: SiteChain, account: Address, cursor: Cursor): void {
  const { anchor } = cursor
  const isSettled = ({ block = Infinity }: { block?: number }): boolean => block <= anchor.number
  const text = toStoredText({
    anchor,
    scanned: cursor.scanned.flatMap(([from, to]) =>
      from > anchor.number ? [] : [[from, Math.min(to, anchor.number)]],
    ),
    foundings: cursor.creations.filter(isSettled),
    arrivals: cursor.transfers.filter(isSettled),
    tokens: cursor.tokens,
  })
  if (text.length > maxCharacters) return

  const key = toKey(site.network, account)
  const keys = [...new Set([key, ...(readStored(site, indexKey, z.array(z.string())) ?? [])])]
  for (const stale of keys.splice(maxCursors)) site.hints.set(stale, '')
  writeStored(site, indexKey, keys)
  site.hints.set(key, text)
}
