import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { createTestClient, http, publicActions, walletActions } from 'viem'
import { findPorts } from '#cli/test/ports.ts'
import { toChain } from '#core/rpc/network.ts'
import { listChildren } from './list-children.ts'

async function runCommand(args, env) {
  const child = spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'inherit'] })
  const exited = once(child, 'exit')

  let url = ''
  for await (const line of createInterface({ input: child.stdout })) {
    url = /^Colophon is ready at (\S+)/.exec(line)?.[1] ?? ''
    if (url) break
  }
  if (!url) throw new Error('colophon ended before it was ready.')
  child.stdout.resume()
  return { child, exited, url }
}

/** Runs the `colophon` command as the package holds it, on free ports and an empty data folder. */
export async function launchSite(settings = {}, args = ['dist/cli/main.js']) {
  const dataDir = settings.COLOPHON_DATA ?? (await mkdtemp(join(tmpdir(), 'colophon-e2e-')))
  const env = { ...process.env, PORT: String(await findPorts()), COLOPHON_DATA: dataDir, ...settings }
  let command = await runCommand(args, env)
  const { url } = command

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
    dataDir,
    /** Ends the command with SIGKILL, and starts it again at once on the same ports and data. */
    async killAndRestart({ withChildren = false } = {}) {
      const { child, exited } = command
      if (withChildren) for (const pid of listChildren(child.pid)) process.kill(pid, 'SIGKILL')
      child.kill('SIGKILL')
      await exited
      command = await runCommand(args, env)
    },
    /** Stops the command as Ctrl-C does, and starts it again after `work`. */
    async whileStopped(work) {
      command.child.kill()
      await command.exited
      try {
        await work()
      } finally {
        command = await runCommand(args, env)
      }
    },
    async close({ keepData = false } = {}) {
      command.child.kill()
      await command.exited
      if (!keepData) await rm(dataDir, { recursive: true })
    },
  }
}

/** The same, on a chain that runs already. */
export async function launchSiteOn(network, settings = {}) {
  const dataDir = await mkdtemp(join(tmpdir(), 'colophon-e2e-'))
  const file = join(dataDir, 'network.json')
  await writeFile(file, JSON.stringify(network))
  return launchSite({ COLOPHON_DATA: dataDir, COLOPHON_NETWORK: file, ...settings })
}
