import type { Address } from 'viem'
import * as z from 'zod/mini'
import { readBody } from '#core/base/read-body.ts'
import { checksumAddress, hash as hashSchema } from '#core/base/schemas.ts'
import { withTimeout } from '#core/base/timeout.ts'
import { type Site, toExplorerUrl } from '#core/site/site.ts'
import { tokenIdSchema } from './stored-hints.ts'
import type { IncomingTransfer } from './wallet-logs.ts'

/** A page has 50 transfers. One token is enough to lead to its whole collection. */
const maxPages = 10
const maxPageBytes = 4 * 1024 * 1024
const timeLimitMs = 8_000

const pageSchema = z.object({
  items: z.array(z.unknown()),
  next_page_params: z.nullish(z.record(z.string(), z.union([z.string(), z.number(), z.null()]))),
})

/** Blockscout renamed two of these fields, and both versions are in use. */
const itemSchema = z.object({
  token: z.object({ address_hash: z.optional(checksumAddress), address: z.optional(checksumAddress) }),
  total: z.object({ token_id: tokenIdSchema }),
  transaction_hash: z.optional(hashSchema),
  tx_hash: z.optional(hashSchema),
})

function toTransfer(item: unknown): IncomingTransfer | [] {
  const { data } = itemSchema.safeParse(item)
  const collection = data?.token.address_hash ?? data?.token.address
  const hash = data?.transaction_hash ?? data?.tx_hash
  return data && collection && hash ? { collection, hash, tokenId: data.total.token_id } : []
}

/** The tokens that the network's Blockscout says came to a wallet. Only hints, so it gives what it has and never rejects. */
export async function askExplorer(
  site: Site,
  account: Address,
  signal?: AbortSignal,
): Promise<IncomingTransfer[]> {
  const endpoint = toExplorerUrl(site, `api/v2/addresses/${account}/token-transfers`)
  const transfers: IncomingTransfer[] = []
  if (!endpoint) return transfers

  const timeout = (): Error => new Error('The explorer is slow.')
  await withTimeout({ ms: timeLimitMs, signal, timeout }, async (signal) => {
    let position: z.infer<typeof pageSchema>['next_page_params'] = {}
    for (let count = 0; position && count < maxPages; count++) {
      const query = new URLSearchParams({ type: 'ERC-721', filter: 'to' })
      for (const [name, value] of Object.entries(position)) if (value !== null) query.set(name, String(value))
      const response = await fetch(`${endpoint}?${query}`, { signal, credentials: 'omit' })
      const page = pageSchema.parse(
        JSON.parse(new TextDecoder().decode(await readBody(response, maxPageBytes))),
      )
      transfers.push(...page.items.slice(0, 100).flatMap(toTransfer))
      position = page.next_page_params
    }
  }).catch(() => {})
  return transfers
}
