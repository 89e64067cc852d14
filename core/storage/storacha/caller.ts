import type { InvocationConfig } from '@storacha/upload-client/types'
import { ProblemError } from '#core/base/problem.ts'
import type { StorachaService } from '#core/site/api.ts'
import { retry } from '#core/storage/exchange.ts'
import { storageError } from '#core/storage/problems.ts'
import type { Transport } from '#core/storage/provider.ts'
import type { Upload } from './bundle.ts'
import { authorize } from './connect.ts'
import { requestDelegations, type StorachaGrant } from './grant.ts'

/** Runs one call to the service, again after a passing fault, and with a fresh grant after a lapsed one. */
export type Caller = (cid: string, action: (config: InvocationConfig) => Promise<unknown>) => Promise<void>

export function createCaller(
  transport: Transport,
  parameters: {
    storage: StorachaService
    grant: StorachaGrant
    packs: Upload['pack'][]
    signal: AbortSignal
  },
): Caller {
  const { storage, grant, packs, signal } = parameters
  let current = Promise.resolve(grant)
  const renew = async (): Promise<StorachaGrant> => ({
    ...grant,
    ...(await requestDelegations(transport, { address: grant.address, packs, signal })),
  })

  return async (cid, action) => {
    async function attempt(mayRenew = true): Promise<unknown> {
      signal.throwIfAborted()
      const held = current
      try {
        return await action(await authorize(storage, await held, cid))
      } catch (error) {
        if (refusalOf(error) !== 'Unauthorized' || !mayRenew) throw error
        // Calls in flight lapse together, and share one renewal.
        if (current === held) current = renew()
        return attempt(false)
      }
    }

    await retry(attempt).catch((error: unknown) => {
      signal.throwIfAborted()
      if (error instanceof ProblemError) throw error
      throw storageError(
        refusalOf(error) === 'InsufficientStorage' ? 'storage-full' : 'storage-refused',
        error,
      )
    })
  }
}

/** The client wraps the error of a receipt as its cause. */
function refusalOf(error: unknown): unknown {
  return error instanceof Error ? Object(error.cause).name : undefined
}
