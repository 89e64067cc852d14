import { setTimeout as sleep } from 'node:timers/promises'
import { promisify } from 'node:util'
import { gunzip } from 'node:zlib'
import type { Hex, TestClient } from 'viem'
import { getBlock } from 'viem/actions'
import { writeAtomic } from '../../base/write-atomic.ts'

// A dump holds the whole chain, and blocks anvil. At this rate, a change is saved within five seconds.
const checkEveryMs = 2_000

/**
 * Saves the chain to `file` now and as it changes, in the form that `anvil --load-state` reads. Anvil's own
 * `--state` rewrites its file in place, so a kill can corrupt it. Resolves to a function that saves a last time.
 */
export async function startSaving(client: TestClient, file: string): Promise<() => Promise<void>> {
  let saved: { head?: Hex; dump?: Hex; recheckAt: number } = { recheckAt: 0 }

  async function save({ force }: { force: boolean }): Promise<void> {
    const { hash: head } = await getBlock(client)
    const startedAt = performance.now()
    if (!force && head === saved.head && startedAt < saved.recheckAt) return

    const dump = await client.dumpState()
    // Funding a wallet makes no block, so an idle chain is dumped too, for at most a twentieth of the time.
    const recheckAt = startedAt + (performance.now() - startedAt) * 20
    if (dump !== saved.dump)
      await writeAtomic(file, await promisify(gunzip)(Buffer.from(dump.slice(2), 'hex')))
    saved = { head, dump, recheckAt }
  }

  await save({ force: true })

  const stop = new AbortController()
  const loop = (async () => {
    let failing = false
    while (await sleep(checkEveryMs, true, { signal: stop.signal }).catch(() => false)) {
      try {
        await save({ force: false })
        failing = false
      } catch (error) {
        if (!failing)
          console.error(`The sandbox could not save its chain to ${file}, and keeps trying.`, error)
        failing = true
      }
    }
  })()

  return async () => {
    stop.abort()
    await loop
    await save({ force: true })
  }
}
