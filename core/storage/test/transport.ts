import { parse as parseProof } from '@storacha/client/proof'
import { ed25519 } from '@ucanto/principal'
import { vi } from 'vitest'
import { putWithFetch } from '#cli/client/put-with-fetch.ts'
import { delegateUpload } from '#core/storage/storacha/server.ts'
import { grantRequestSchema } from '#worker/grants/claims.ts'

/** A transport for Node. Its grants are signed by the worker's own code, without sign-in or quota. */
export async function createTransport({ key, proof }) {
  const delegation = await parseProof(proof)
  const account = { signer: ed25519.parse(key), proof: delegation, space: delegation.capabilities[0].with }

  async function callApi(_path, { body }) {
    const { agent, uploads } = await grantRequestSchema.parseAsync(body)
    const expiresAt = Math.floor(Date.now() / 1000) + 300
    return {
      space: account.space,
      delegations: await Promise.all(
        uploads.map((upload) => delegateUpload(account, { agent, upload, expiresAt })),
      ),
      expiresAt: new Date(expiresAt * 1000).toISOString(),
    }
  }

  return { callApi: vi.fn(callApi), put: vi.fn(putWithFetch), stallMs: 30_000 }
}
