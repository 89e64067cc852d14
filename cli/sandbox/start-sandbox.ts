import { join } from 'node:path'
import { CommandError } from '../base/command-error.ts'
import { assertPortFree, type Listener } from '../process/listen.ts'
import { tryLock } from '../process/lock.js'
import { attachChain, type SandboxChain, startChain } from './chain/chain.ts'
import { checkAnvil, checkRpc } from './chain/check-rpc.ts'
import { startGateway } from './gateway/routes.ts'
import type { SandboxSettings } from './settings.ts'
import { startBuiltSite } from './site/start-built-site.ts'
import type { SiteOptions } from './site/start-worker.ts'
import { startStorage } from './storage/start-storage.ts'
import { toWorkerEnv } from './worker-env.ts'

export type StartSite = (options: SiteOptions) => Promise<Listener>

type Options = SandboxSettings & {
  /** What serves the app and its API. By default, the build in workerd. */
  startSite?: StartSite
  /** Cancels the start. */
  signal?: AbortSignal
}

type Service = { close(): Promise<void> }

/** Runs chain, storage, gateway and site on loopback. If one fails to start, none is left running. */
export async function startSandbox(options: Options): Promise<Listener> {
  const { port, dataDir, network = 'sandbox', rpcUrl, policy, startSite = startBuiltSite, signal } = options
  const next = (offset: number): number => (port === 0 ? 0 : port + offset)
  const ports = { site: port, chain: next(1), storage: next(2), gateway: next(3) }

  const { remoteStorage } = options
  const ownsChain = network === 'sandbox' && !rpcUrl
  const runs = { site: true, chain: ownsChain, storage: !remoteStorage, gateway: !remoteStorage }
  for (const [service, port] of Object.entries(ports))
    if (runs[service as keyof typeof ports]) await checkPort(port, service)

  const started: Service[] = []
  async function track<Started extends Service>(starting: Promise<Started>): Promise<Started> {
    const service = await starting
    started.push(service)
    signal?.throwIfAborted()
    return service
  }
  /** Closes in reverse order, and continues if one fails to close. */
  async function close(): Promise<void> {
    const service = started.pop()
    await service?.close().finally(close)
  }

  try {
    await track(lockDataDir(dataDir))
    const chain = await track(openChain({ network, rpcUrl, port: ports.chain, dataDir }))
    const store = remoteStorage
      ? { remoteStorage }
      : {
          storage: await track(startStorage({ port: ports.storage, dataDir })),
          gateway: await track(startGateway({ port: ports.gateway, dataDir })),
        }
    const env = { ...policy, ...toWorkerEnv({ network: chain.network, ...store }) }
    const site = await track(startSite({ port: ports.site, dataDir, env, signal }))
    return { url: site.url, close }
  } catch (error) {
    await close()
    throw error
  }
}

export function checkPort(port: number, service: string): Promise<void> {
  return assertPortFree(port).catch((cause: NodeJS.ErrnoException) => {
    const reason = cause.code === 'EADDRINUSE' ? 'is already in use' : `cannot be opened (${cause.code})`
    throw new CommandError(
      `Port ${port} ${reason}, and Colophon needs it for its ${service}.\n` +
        'Stop the program that has it, or set PORT to the first of four free ports.',
      { cause },
    )
  })
}

/** Two sandboxes on one folder would overwrite each other's chain. */
async function lockDataDir(dataDir: string): Promise<Service> {
  const lock = await tryLock(join(dataDir, 'lock')).catch((cause: NodeJS.ErrnoException) => {
    throw new CommandError(
      `Colophon cannot write to ${dataDir} (${cause.code}).\nSet COLOPHON_DATA to a folder that it can write to.`,
      { cause },
    )
  })
  if ('heldBy' in lock)
    throw new CommandError(
      `The data folder ${dataDir} is in use by another Colophon (process ${lock.heldBy}).\n` +
        'Stop that one, or set COLOPHON_DATA to another folder.',
    )
  return { close: lock.release }
}

async function openChain(settings: SandboxSettings): Promise<SandboxChain> {
  const { network = 'sandbox', rpcUrl, port, dataDir } = settings
  if (network !== 'sandbox') {
    const remote = { ...network, rpcUrl: rpcUrl ?? network.rpcUrl }
    await checkRpc(remote)
    return { network: remote, close: () => Promise.resolve() }
  }
  if (!rpcUrl) return startChain({ port, dataDir })
  await checkAnvil(rpcUrl)
  return attachChain({ rpcUrl, dataDir })
}
