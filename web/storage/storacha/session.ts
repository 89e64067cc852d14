import type { Client } from '@storacha/client'
import * as Link from 'multiformats/link'
import pLimit from 'p-limit'
import { ProblemError } from '#domain/problem.ts'
import type { StorachaService } from '#worker/api.ts'
import { parallelUploads, retryDelaysMs, trackProgress } from '../exchange.ts'
import type { Pack } from '../pack.ts'
import { hasCode, storageError } from '../problems.ts'
import type { Session, Transport } from '../provider.ts'
import { checkShard, toShardBlob } from '../shard.ts'
import { connect } from './connect.ts'
import { requestStorachaGrant, type StorachaGrant } from './grant.ts'
import { toCarLink } from './links.ts'
import { createRequests } from './requests.ts'

export function openStorachaSession(
  transport: Transport,
  parameters: { storage: StorachaService; grant: StorachaGrant; packs: Pack[]; signal: AbortSignal },
): Session {
  const { storage, packs, signal } = parameters
  const requests = createRequests(transport, signal)
  const limit = pLimit(parallelUploads)
  // The client's own retries wait seven seconds in all. The nonce keeps it from being given an old receipt.
  const options = (): { retries: number; nonce: string } => ({ retries: 0, nonce: crypto.randomUUID() })
  let current = Promise.resolve(parameters.grant)

  /** Runs one call to the service, again after a passing fault, and with a fresh grant after a lapsed one. */
  async function call(cid: string, action: (client: Client) => Promise<unknown>): Promise<void> {
    const delays = [...retryDelaysMs]
    let renewed = false
    for (;;) {
      signal.throwIfAborted()
      const held = current
      const grant = await held
      try {
        await action(await connect({ storage, grant, cid, requests }))
        return
      } catch (error) {
        signal.throwIfAborted()
        if (refusalOf(error) === 'Unauthorized' && !renewed) {
          renewed = true
          // Calls in flight lapse together, and share one renewal.
          if (current === held)
            current = requestStorachaGrant(transport, { address: grant.address, packs, signal })
          await current
        } else if (hasCode(error, 'storage-unreachable') && delays.length > 0) {
          await new Promise((resolve) => setTimeout(resolve, delays.shift()))
        } else {
          throw toProblemError(error)
        }
      }
    }
  }

  return {
    bytesFor: ({ pack }) => pack.shards.reduce((sum, shard) => sum + shard.size, pack.index.size),

    async store({ blob, pack }, advance) {
      async function addBlob(body: Blob, diagnose?: () => Promise<void>): Promise<void> {
        const onProgress = trackProgress(body.size, advance)
        await call(pack.cid, async (client) => {
          try {
            await client.capability.blob.add(body, {
              ...options(),
              fetch: requests.fetch,
              // Not called for a blob that the service already holds.
              fetchWithUploadProgress: (url, init) =>
                requests.put(url, { headers: Object(init?.headers), body, onProgress }),
            })
          } catch (error) {
            // A changed file can look like a lapsed grant or a refusal. Reading it again tells.
            if (!signal.aborted && !hasCode(error, 'storage-unreachable')) await diagnose?.()
            throw error
          }
        })
        onProgress(body.size)
      }

      await Promise.all([
        // First, because it is small: it finds a service that is down while the shards are still being read.
        limit(() => addBlob(new Blob([pack.index.bytes]))),
        ...pack.shards.map((shard) =>
          limit(() => addBlob(toShardBlob(blob, shard), () => checkShard(blob, shard))),
        ),
      ])
      const [root, shards] = [Link.parse(pack.cid), pack.shards.map(toCarLink)]
      await Promise.all([
        call(pack.cid, (client) => client.capability.index.add(toCarLink(pack.index), options())),
        call(pack.cid, (client) => client.capability.upload.add(root, shards, options())),
      ])
      return pack.cid
    },
  }
}

/** The client wraps the error of a receipt as its cause. */
function refusalOf(error: unknown): unknown {
  return error instanceof Error ? Object(error.cause).name : undefined
}

function toProblemError(error: unknown): ProblemError {
  if (error instanceof ProblemError) return error
  return storageError(refusalOf(error) === 'InsufficientStorage' ? 'storage-full' : 'storage-refused', error)
}
