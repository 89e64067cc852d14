import { add } from '@storacha/upload-client/blob'
import type { InvocationConfig, Service } from '@storacha/upload-client/types'
import type { ConnectionView } from '@ucanto/interface'
import type { BlobClaim } from '#core/site/api.ts'
import { toCarLink } from './links.ts'
import type { Requests } from './requests.ts'

type Options = { connection: ConnectionView<Service>; retries: number; nonce: string }

/** The client's own retries wait seven seconds in all. The nonce keeps it from being given an old receipt. */
export function toOptions(connection: ConnectionView<Service>): Options {
  return { connection, retries: 0, nonce: crypto.randomUUID() }
}

/** Announces a blob, sends it unless the service holds it, and sees it accepted. */
export function sendBlob(
  config: InvocationConfig,
  { claim, body, onProgress }: { claim: BlobClaim; body: Blob; onProgress(at: number): void },
  { connection, requests }: { connection: ConnectionView<Service>; requests: Requests },
): Promise<unknown> {
  // The client would read the blob into memory only to learn its length. These zeros are never touched.
  return add(config, toCarLink(claim).multihash, new Uint8Array(claim.size), {
    ...toOptions(connection),
    fetch: requests.fetch,
    fetchWithUploadProgress: (url, init) =>
      requests.put(url, { headers: Object(init?.headers), body, digest: claim.digest, onProgress }),
  })
}
