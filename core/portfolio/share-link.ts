import type { Address } from 'viem'
import { parseAddress, portfolioPath } from '#core/site/links.ts'

/** A collection, and the block that made it, where a visitor's browser can confirm whose it is. */
export type CollectionHint = { collection: Address; block?: number }

/** Each costs a visitor two requests, and makes the QR code finer. */
const maxHints = 6

export function toSharedPath(chainId: number, address: Address, hints: readonly CollectionHint[]): string {
  const query = hints
    .slice(0, maxHints)
    .map(({ collection, block }) => `c=${collection}${block === undefined ? '' : `-${block}`}`)
  return portfolioPath(chainId, address) + (query.length > 0 ? `?${query.join('&')}` : '')
}

/** A hint that is cut short or mistyped is dropped: the portfolio opens without it. */
export function parseSharedHints(search: string): CollectionHint[] {
  return new URLSearchParams(search)
    .getAll('c')
    .slice(0, maxHints)
    .flatMap((text) => {
      const [address = '', block = ''] = text.split('-')
      const collection = parseAddress(address)
      return collection ? { collection, ...(/^\d{1,15}$/.test(block) && { block: Number(block) }) } : []
    })
}
