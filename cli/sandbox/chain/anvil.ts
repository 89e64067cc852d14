import { type ChildProcess, spawn } from 'node:child_process'
import { once } from 'node:events'
import { access, chmod, constants } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { createInterface } from 'node:readline'
import { assertPortFree } from '../../process/listen.ts'
import { startWatchdog } from '../../process/watchdog.ts'

export type Anvil = { rpcUrl: string; stop(): Promise<void> }

const host = '127.0.0.1'

/** Runs anvil on loopback until `stop` is called or this process ends. Port 0 takes any free port. */
export async function startAnvil({ port, args }: { port: number; args: string[] }): Promise<Anvil> {
  const binary = await findBinary()
  // Anvil would report a taken port only as text, and callers check the error's code.
  if (port !== 0) await assertPortFree(port)

  // Detached, so that Ctrl-C reaches only this process, which can then save the chain before stopping it.
  const anvil = spawn(binary, ['--host', host, '--port', String(port), '--color', 'never', ...args], {
    detached: true,
    windowsHide: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  })
  await once(anvil, 'spawn')
  const ended = Promise.all([anvil, startWatchdog(anvil)].map(closed))

  let stderr = ''
  anvil.stderr.on('data', (chunk) => {
    stderr = `${stderr}${chunk}`.slice(-2_000)
  })

  for await (const line of createInterface({ input: anvil.stdout })) {
    const address = /^Listening on (\S+)/.exec(line)?.[1]
    if (!address) continue
    // Anvil logs every request, and would block on a full pipe.
    setImmediate(() => anvil.stdout.resume())
    return {
      rpcUrl: `http://${address}`,
      async stop() {
        anvil.kill('SIGKILL')
        await ended
      },
    }
  }
  await ended
  throw new Error(`The sandbox's chain (anvil) stopped while starting. ${stderr}`.trim())
}

function closed(child: ChildProcess): Promise<void> {
  return new Promise((resolve) => child.once('close', () => resolve()).once('error', () => resolve()))
}

/** The npm wrapper runs the binary as a child of its own, which a signal to the wrapper can leave behind. */
async function findBinary(): Promise<string> {
  const name = `@foundry-rs/anvil-${process.platform}-${process.arch === 'x64' ? 'amd64' : process.arch}`
  const wrapper = createRequire(import.meta.url).resolve('@foundry-rs/anvil/package.json')
  let manifest: string
  try {
    manifest = createRequire(wrapper).resolve(`${name}/package.json`)
  } catch (cause) {
    throw new Error(`The sandbox needs the package ${name}. Run "npm install --include=optional".`, { cause })
  }
  const binary = join(dirname(manifest), 'bin', process.platform === 'win32' ? 'anvil.exe' : 'anvil')
  // Without its install script, the package can leave the file not executable.
  await access(binary, constants.X_OK).catch(() => chmod(binary, 0o755))
  return binary
}
