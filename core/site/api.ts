// The worker's HTTP interface.

import type { Address } from 'viem'
import type { Network } from '#core/rpc/network.ts'

/** A provider may add fields of its own. */
export type StorageService = {
  /** The provider's name: a key of the table in core/storage/capabilities.ts. */
  kind: string
  url: string
  /** Whether only the sandbox's store has the files, so that the public cannot reach them. */
  local: boolean
  /** Whether each shard is offered to Filecoin. */
  filecoin?: boolean
}

export type Limits = {
  fileBytes: number
  walletQuotaBytes: number
  titleLength: number
  descriptionLength: number
  metadataBytes: number
}

/** `GET /api/config` */
export type Config = {
  network: Network
  /** Origins that serve `/ipfs/<cid>`, in order of preference. */
  gateways: string[]
  storage: StorageService
  limits: Limits
  /** The assets that the operator has taken off this site, if any. */
  hidden?: Address[]
}

/** `POST /api/nonce` */
export type NonceResponse = { nonce: string }

/** `POST /api/session`; `DELETE` signs out. */
export type SignInRequest = { message: string; signature: `0x${string}` }

/** `GET /api/session`, and the answer to a sign-in. */
export type SessionResponse = { session: { address: Address; expiresAt: string } | null }

/** `GET /api/quota`, signed in. */
export type QuotaResponse = { usedBytes: number; quotaBytes: number }

/** `digest` is the SHA-256 of the blob's bytes, as 0x hex. */
export type BlobClaim = { digest: `0x${string}`; size: number }

/**
 * One file or folder: its UnixFS root, the CAR shards that hold its blocks, and the CAR of its sharded index.
 * Without an index, only the shards are granted, and `root` serves as their name in the log.
 */
export type UploadClaim = { root: string; shards: BlobClaim[]; index?: BlobClaim }

/** `POST /api/grants`, signed in as `address`. `agent` is the did:key that will upload. */
export type GrantRequest = { address: Address; agent: string; uploads: UploadClaim[] }

export type GrantResponse = {
  /** The DID of the space to upload to. */
  space: string
  /** One for each upload, in order: the delegation's CAR archive with its proofs, in base64. */
  delegations: string[]
  expiresAt: string
}

/** One body to send: a file, or its CAR. */
export type FileClaim = BlobClaim & { root: string }

/** `POST /api/grants/urls`, signed in as `address`, for a provider that signs URLs. */
export type UrlGrantRequest = { address: Address; files: FileClaim[] }

/** One for each file, in order. */
export type UrlGrantResponse<Target> = { targets: Target[] }

/** `POST /api/copies`, signed in: the state of an upload to a provider that does not keep CIDs. */
export type CopyRequest = { sha256: `0x${string}` } & (
  | { state: 'begun'; resumeUrl: string }
  | { state: 'stored'; cid: string }
  | { state: 'missing' | 'lost' }
)

/** `GET /api/copies/:address/:sha256`, for anyone. A hint: only reading the file back confirms it. */
export type CopyResponse = { cid: string | null }

/** `GET /api/collections/:address`, for anyone. Hints, oldest first: only the chain can confirm them. */
export type CollectionsResponse = { collections: Address[] }

/** `POST /api/collections`, signed in. */
export type CollectionRequest = { collection: Address }

/** A wallet means to register this file with this NFT metadata. */
export type FileHint = { sha256: `0x${string}`; nftMetadataHash: `0x${string}` }

/** `POST /api/files`, signed in. A list holds up to 100. */
export type FileRequest = FileHint | FileHint[]

/** `POST /api/files/search`, for anyone: a wallet's hints for up to 1,000 files. */
export type FileSearchRequest = { address: Address; sha256s: `0x${string}`[] }

/** Oldest first. */
export type FileSearchResponse = { hints: FileHint[] }

/** `GET /api/files/:sha256`, for anyone: where any wallet may have registered a file. Hints, oldest first. */
export type FileLookupResponse = {
  hints: { collection: Address; nftMetadataHash: `0x${string}` }[]
  isWhole: boolean
}

/** `GET /api/files/:address/:sha256`, for anyone. Hints, oldest first. */
export type FilesResponse = { nftMetadataHashes: `0x${string}`[] }

export type Refusal =
  | { code: 'bad-request' | 'body-too-large' | 'foreign-origin' | 'not-found' | 'internal' }
  | { code: 'sign-in-required' | 'sign-in-invalid' | 'wallet-blocked' | 'wallet-not-allowed' }
  | { code: 'chain-unreachable' | 'provider-unreachable' | 'provider-refused' }
  | { code: 'file-too-large'; limitBytes: number }
  | { code: 'quota-exceeded'; neededBytes: number; remainingBytes: number }
  | { code: 'budget-exhausted' | 'rate-limited'; retryAfterSeconds: number }

/** The body of every 4xx and 5xx answer. `message` is for people who read logs; programs go by `code`. */
export type ErrorResponse = { error: Refusal & { message: string } }
