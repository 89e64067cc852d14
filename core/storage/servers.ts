// The operator's half of each provider: its settings, how the worker issues a grant, and its advice for the doctor.

import type { Address, Hex } from 'viem'
import type { z } from 'zod'
import type {
  FileClaim,
  GrantRequest,
  GrantResponse,
  Refusal,
  StorageService,
  UploadClaim,
} from '#core/site/api.ts'
import type { ProviderKind } from './capabilities.ts'
import type { Grant } from './clients.ts'
import { pinataServer } from './pinata/server.ts'
import { s3Server } from './s3/server.ts'
import { storachaServer } from './storacha/server.ts'

export const servers: Record<ProviderKind, ProviderServer> = {
  storacha: storachaServer,
  pinata: pinataServer,
  s3: s3Server,
}

/** A provider implements either `delegate` or `signUrls`. */
export type ProviderServer<Account = unknown> = {
  settings: z.ZodType<ProviderSettings<Account>> & { in: z.ZodObject }
  secretNames: string[]
  /** Answers `POST /api/grants`. */
  delegate?(account: Account, request: GrantRequest, context: IssueContext): Promise<GrantResponse>
  /** Answers `POST /api/grants/urls`, with one target for each file. */
  signUrls?(account: Account, files: FileClaim[], context: IssueContext): Promise<unknown[]>
  doctor: DoctorAdvice
}

export type ProviderSettings<Account = unknown> = {
  /** Public. */
  service: StorageService
  /** Secret. */
  account: Account
  /** Where browsers send bytes, besides the service's own URL. */
  otherOrigins?: string[]
}

/** What the worker provides to issue one grant. Times are in seconds. */
export type IssueContext = {
  wallet: Address
  grantedAt: number
  maxSeconds: number
  /** Charges the wallet's quota and logs the grant. Rejects if the uploads do not fit. */
  charge(uploads: UploadClaim[], expiresAt: number): Promise<void>
  /** Makes an error that the worker sends as its response. */
  refusal(refusal: Refusal, message: string): Error
  /** For a provider that does not keep CIDs: what the wallet has reported about a file. */
  findCopy(sha256: Hex): Promise<{ cid: string | null; resumeUrl: string | null } | null>
  /** Lets the wallet report on these files. */
  expectCopies(sha256s: Hex[]): Promise<void>
}

/** With `exposed`, the doctor sends the request and looks for those headers. Without, it sends only the preflight. */
type CorsRequest = { url: string; method: string; headers: Record<string, string>; exposed?: string[] }

export type DoctorAdvice = {
  /** `grant` is for a worker that cannot issue one, and `refused` for a provider that rejects it. */
  fixes: Record<'grant' | 'down' | 'refused' | 'full' | 'cors' | 'gateway', string> & { notImported?: string }
  /** The requests that a browser may make, besides those in `sent`, which carried the test file. */
  listCorsRequests(upload: { storage: StorageService; grant: Grant; sent: CorsRequest[] }): CorsRequest[]
}

export function getServer({ kind }: Pick<StorageService, 'kind'>): ProviderServer {
  return servers[kind as ProviderKind]
}
