import type { Address, Hash } from 'viem'
import * as z from 'zod/mini'
import type { Range } from '#core/rpc/block-ranges.ts'
import type { Network } from '#core/rpc/network.ts'
import type { Site } from '#core/site/site.ts'
import { addressSchema, arrivalSchema, hashSchema, readStored, toStoredText, writeStored } from './stored.ts'
import type { WalletLogs } from './wallet-logs.ts'

/** A block that vouches for all before it: while the chain has this hash there, it is the chain that was scanned. */
export type Anchor = { number: number; hash: Hash }

/** How far a wallet's scan has come, and what it saw. */
export type Cursor = WalletLogs & { anchor: Anchor; scanned: Range[] }

const schema = z.object({
  anchor: z.object({ number: z.int().check(z.nonnegative()), hash: hashSchema }),
  scanned: z.array(z.tuple([z.int(), z.int()])),
  foundings: z.array(z.object({ collection: addressSchema, block: z.int(), hash: hashSchema })),
  arrivals: z.array(arrivalSchema),
  tokens: z.array(addressSchema),
})

// Browsing many portfolios must not fill the storage that other pages need.
const maxCursors = 6
const maxCharacters = 400_000
const indexKey = 'scans.v1'

const toKey = ({ id, contracts }: Network, account: Address): string =>
  `scan.v1.${id}.${contracts.RegistrationWorkflows}.${account}`

export function readCursor(site: Site, account: Address): Cursor | undefined {
  return readStored(site, toKey(site.network, account), schema)
}

/** Keeps the part of a scan that lies at or before its anchor. A later block may yet be replaced. */
export function writeCursor(site: Site, account: Address, cursor: Cursor): void {
  const { anchor } = cursor
  const isSettled = ({ block = Infinity }: { block?: number }): boolean => block <= anchor.number
  const text = toStoredText({
    anchor,
    scanned: cursor.scanned.flatMap(([from, to]) =>
      from > anchor.number ? [] : [[from, Math.min(to, anchor.number)]],
    ),
    foundings: cursor.foundings.filter(isSettled),
    arrivals: cursor.arrivals.filter(isSettled),
    tokens: cursor.tokens,
  })
  if (text.length > maxCharacters) return

  const key = toKey(site.network, account)
  const keys = [...new Set([key, ...(readStored(site, indexKey, z.array(z.string())) ?? [])])]
  for (const stale of keys.splice(maxCursors)) site.hints.set(stale, '')
  writeStored(site, indexKey, keys)
  site.hints.set(key, text)
}
