import type { Client } from '@storacha/client/client'
import { add } from '@storacha/upload-client/blob'
import type { InvocationConfig, RequestOptions, Service } from '@storacha/upload-client/types'
import type { ConnectionView } from '@ucanto/interface'
import type { BlobClaim } from '#core/site/api.ts'
import type { Http } from '#core/storage/http.ts'
import type { OnSent } from '#core/storage/transport.ts'
import { toCarLink } from './links.ts'
import { requireOk } from './open-client.ts'

/**
 * The client's `blob.add` loads a blob into memory and hashes it again. For a 100 MiB file that measured 25% more
 * CPU time and 140 MiB of memory in place of 74. So a larger blob goes to the function that `blob.add` wraps.
 */
const maxRehashBytes = 4 * 1024 * 1024

/** Announces a blob, sends it unless the service has it, and waits until it is accepted. */
export function addBlob(
  { capability, agent }: Client,
  http: Http,
  { claim, body, onProgress }: { claim: BlobClaim; body: Blob; onProgress: OnSent },
): Promise<unknown> {
  const { digest, size } = claim
  const options: RequestOptions = {
    ...toOptions(),
    fetch: (url, init) => http.fetch(url, init).then(requireOk),
    fetchWithUploadProgress: (url, init) =>
      http.put(url, { headers: Object(init?.headers), body, digest, onProgress }).then(requireOk),
  }
  if (size <= maxRehashBytes) return capability.blob.add(body, options)

  const { issuer } = agent
  // One connection serves all four services.
  const connection = agent.connection as unknown as ConnectionView<Service>
  const config = { issuer, audience: connection.id, with: agent.currentSpace(), proofs: agent.proofs() }
  // `add` only needs the length, so these zeros are never read.
  const bytes = new Uint8Array(size)
  return add(config as InvocationConfig, toCarLink(claim).multihash, bytes, { ...options, connection })
}

/** The client's own retries wait seven seconds in all. Without a nonce, the service may return an old receipt. */
export function toOptions(): { retries: number; nonce: string } {
  return { retries: 0, nonce: crypto.randomUUID() }
}
