import { type Address, type Hex, zeroHash } from 'viem'
import type { Terms } from '#core/license/terms.ts'

/** Where a work's two metadata documents are, and the SHA-256 of each. Story's `IPMetadata`. */
export type MetadataPointers = {
  ipMetadataURI: string
  ipMetadataHash: Hex
  nftMetadataURI: string
  nftMetadataHash: Hex
}

export type AttachedTerms = {
  template: Address
  id: bigint
  /** Absent when the template is not Story's PIL, whose terms we cannot read. */
  terms?: Terms
  disabled: boolean
  /** Present if the owner has set another price or share than the terms name, or a contract that decides. */
  override?: { fee: bigint; share: number; hasHook: boolean }
}

/** What the chain says about a registered work. The URIs are a stranger's text. */
export type Asset = {
  ipId: Address
  collection: Address
  tokenId: bigint
  owner: Address
  /** Seconds since 1970. */
  registeredAt: number
  metadata: MetadataPointers
  licenses: AttachedTerms[]
  /** How many more terms are attached than `licenses` lists. Absent when it lists them all. */
  unlistedLicenses?: number
  /** The works that this one remixes, and under which of their terms. Empty for an original. */
  parents: { ipId: Address; termsId: bigint }[]
  /** Direct remixes, by anyone. */
  remixCount: number
  /** License tokens minted for this work. */
  licensesIssued: number
  /** Seconds since 1970. Absent when the work never expires. */
  expiresAt?: number
}

export const emptyPointers: MetadataPointers = {
  ipMetadataURI: '',
  ipMetadataHash: zeroHash,
  nftMetadataURI: '',
  nftMetadataHash: zeroHash,
}
