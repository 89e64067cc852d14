import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { createTestClient, http, publicActions, walletActions } from 'viem'
import { toChain } from '#chain/to-chain.ts'
import { findPorts } from '#cli/test/ports.ts'

/** Runs the `colophon` command as a user would, on free ports and an empty data folder. */
export async function launchSite(settings = {}) {
  const dataDir = settings.COLOPHON_DATA ?? (await mkdtemp(join(tmpdir(), 'colophon-e2e-')))
  const env = { ...process.env, PORT: String(await findPorts()), COLOPHON_DATA: dataDir, ...settings }
  const child = spawn(process.execPath, ['cli/bin.js'], { env, stdio: ['ignore', 'pipe', 'inherit'] })
  const exited = once(child, 'exit')

  let url = ''
  for await (const line of createInterface({ input: child.stdout })) {
    url = /^Colophon is ready at (\S+)/.exec(line)?.[1] ?? ''
    if (url) break
  }
  if (!url) throw new Error('colophon ended before it was ready.')
  child.stdout.resume()

  const config = await (await fetch(`${url}/api/config`)).json()
  const { network } = config
  const client = createTestClient({
    mode: 'anvil',
    chain: toChain(network),
    transport: http(network.rpcUrl),
    pollingInterval: 50,
  })
  return {
    ...config,
    url: new URL(url).origin,
    client: client.extend(publicActions).extend(walletActions),
    /** Ends the command with SIGKILL, and starts it again on the same ports and data. */
    async killAndRestart() {
      child.kill('SIGKILL')
      await exited
      return launchSite(env)
    },
    async close() {
      child.kill()
      await exited
      await rm(dataDir, { recursive: true })
    },
  }
}
