import { open, rename } from 'node:fs/promises'
import { setTimeout as sleep } from 'node:timers/promises'
import { promisify } from 'node:util'
import { gunzip } from 'node:zlib'
import type { Hex, TestClient } from 'viem'
import { getBlock } from 'viem/actions'

// A dump holds the whole chain, and anvil answers nothing meanwhile. This keeps the promise of five seconds.
const checkEveryMs = 2_000

/** Replaces a file so that a crash at any moment leaves the old content or the new, never a part. */
export async function writeWhole(file: string, content: string | Uint8Array): Promise<void> {
  const draft = `${file}.draft`
  const handle = await open(draft, 'w')
  try {
    await handle.writeFile(content)
    await handle.sync()
  } finally {
    await handle.close()
  }
  await rename(draft, file)
}

/**
 * Saves the chain to `file` now and as it changes, in the form that `anvil --load-state` reads. Anvil's own
 * `--state` rewrites its file in place, so a kill can tear it. Resolves to a function that saves a last time.
 */
export async function keepSaved(client: TestClient, file: string): Promise<() => Promise<void>> {
  let saved: { head?: Hex; dump?: Hex; recheckAt: number } = { recheckAt: 0 }

  async function save({ force }: { force: boolean }): Promise<void> {
    const { hash: head } = await getBlock(client)
    const startedAt = performance.now()
    if (!force && head === saved.head && startedAt < saved.recheckAt) return

    const dump = await client.dumpState()
    // Funding a wallet makes no block, so an idle chain is dumped too, for at most a twentieth of the time.
    const recheckAt = startedAt + (performance.now() - startedAt) * 20
    if (dump !== saved.dump)
      await writeWhole(file, await promisify(gunzip)(Buffer.from(dump.slice(2), 'hex')))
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
