import { once } from 'node:events'
import * as z from 'zod/mini'
import { plural } from '#core/base/format.ts'
import { ProblemError } from '#core/base/problem.ts'
import { CommandError } from '../base/command-error.ts'
import { readSandboxSettings } from '../sandbox/settings.ts'
import { startSandbox } from '../sandbox/start-sandbox.ts'
import { fillSandbox } from './fill-sandbox.ts'

const configSchema = z.object({ network: z.object({ name: z.string(), kind: z.string() }) })

/** The network of the Colophon that answers at `url`, if one does. */
async function fetchNetwork(url: string): Promise<{ name: string; kind: string } | undefined> {
  const init = { redirect: 'error', signal: AbortSignal.timeout(10_000) } as const
  // A failure is ignored: if something else holds the port, starting the sandbox will say so.
  const response = await fetch(`${url}/api/config`, init).catch(() => undefined)
  return configSchema.safeParse(await response?.json().catch(() => undefined)).data?.network
}

function refuse(reason: string, fix: string): never {
  throw new CommandError(
    `The demo fills only the sandbox, because its wallets' keys are public. ${reason}: ${fix}.`,
  )
}

async function fill(url: string, signal: AbortSignal): Promise<void> {
  let added = 0
  const portfolios = await fillSandbox(url, {
    signal,
    onRegistered({ title, studio }) {
      added++
      console.log(`Registered “${title}” by ${studio}`)
    },
  }).catch((error: unknown) => {
    throw error instanceof ProblemError ? new CommandError(error.message) : error
  })
  console.log(added > 0 ? `\nAdded ${plural(added, 'work')}.\n` : 'The demo’s works are already here.\n')
  for (const { studio, link } of portfolios) console.log(`${studio}\n  ${link}`)
}

/** Fills the sandbox at PORT. If none is there, starts one and keeps it running until `signal` aborts. */
export async function runDemo(signal: AbortSignal): Promise<void> {
  const settings = await readSandboxSettings(process.env)
  const { network = 'sandbox', port } = settings
  if (network !== 'sandbox') refuse(`COLOPHON_NETWORK names ${network.name}`, 'unset it')

  const url = `http://127.0.0.1:${port}`
  const running = port === 0 ? undefined : await fetchNetwork(url)
  if (running && running.kind !== 'sandbox')
    refuse(`The site at ${url} is on ${running.name}`, 'stop it, or set another PORT and COLOPHON_DATA')
  if (running) return fill(url, signal)

  try {
    const sandbox = await startSandbox({ ...settings, signal })
    try {
      await fill(sandbox.url, signal)
      console.log(`\nColophon is ready at ${sandbox.url}`)
      if (!signal.aborted) await once(signal, 'abort')
    } finally {
      await sandbox.close()
    }
  } catch (error) {
    // Ctrl-C reaches the child processes too, and a step that fails for that reason is not an error.
    if (!signal.aborted) throw error
  }
}
