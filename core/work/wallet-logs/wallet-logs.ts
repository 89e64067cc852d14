import type { Address, Hash } from 'viem'

export type Token = { collection: Address; tokenId: bigint }

/** The registry made this collection with the wallet as its first owner, so no stranger has ever controlled it. */
export type CollectionCreation = { collection: Address; block: number; hash: Hash }

/** A token that may have come to the wallet in this transaction. Any contract can emit such an event. */
export type IncomingTransfer = Token & {
  hash: Hash
  block?: number
  /** Whether the wallet itself minted it there. Absent until the receipt has been read. */
  isOwnMint?: boolean
}

/** What the chain's logs say about one wallet. */
export type WalletLogs = {
  creations: CollectionCreation[]
  transfers: IncomingTransfer[]
  /** Each ERC-20 that it was ever sent. A work's royalty tokens are one. */
  tokens: Address[]
}

export function toTokenKey({ collection, tokenId }: Token): string {
  return `${collection}/${tokenId}`
}

export function toTransferKey(transfer: IncomingTransfer): string {
  return `${toTokenKey(transfer)}/${transfer.hash}`
}
