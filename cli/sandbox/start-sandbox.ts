import type { Listener } from '../process/listen.ts'
import { attachChain, type SandboxChain, startChain } from './chain/chain.ts'
import { checkAnvil, checkRpc } from './chain/check-rpc.ts'
import { checkPort } from './check-port.ts'
import { claimData } from './claim-data.ts'
import { startGateway } from './gateway/start-gateway.ts'
import type { SandboxSettings } from './settings.ts'
import { startBuiltSite } from './site/start-built-site.ts'
import type { SiteOptions } from './site/start-worker.ts'
import { startStorage } from './storage/start-storage.ts'
import { toWorkerEnv } from './worker-env.ts'

export type StartSite = (options: SiteOptions) => Promise<Listener>

type Options = SandboxSettings & {
  /** What serves the app and its API. By default, the build in workerd. */
  startSite?: StartSite
  /** Gives up a start that is under way. */
  signal?: AbortSignal
}

type Part = { close(): Promise<void> }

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

  const parts: Part[] = []
  async function keep<Started extends Part>(starting: Promise<Started>): Promise<Started> {
    const part = await starting
    parts.push(part)
    signal?.throwIfAborted()
    return part
  }
  /** Last started, first closed, and a part that fails to close does not spare the rest. */
  async function close(): Promise<void> {
    const part = parts.pop()
    await part?.close().finally(close)
  }

  try {
    await keep(claimData(dataDir))
    const chain = await keep(openChain({ network, rpcUrl, port: ports.chain, dataDir }))
    const store = remoteStorage
      ? { remoteStorage }
      : {
          storage: await keep(startStorage({ port: ports.storage, dataDir })),
          gateway: await keep(startGateway({ port: ports.gateway, dataDir })),
        }
    const env = { ...policy, ...toWorkerEnv({ network: chain.network, ...store }) }
    const site = await keep(startSite({ port: ports.site, dataDir, env, signal }))
    return { url: site.url, close }
  } catch (error) {
    await close()
    throw error
  }
}

async function openChain({
  network = 'sandbox',
  rpcUrl,
  port,
  dataDir,
}: SandboxSettings): Promise<SandboxChain> {
  if (network !== 'sandbox') {
    const remote = { ...network, rpcUrl: rpcUrl ?? network.rpcUrl }
    await checkRpc(remote)
    return { network: remote, close: () => Promise.resolve() }
  }
  if (!rpcUrl) return startChain({ port, dataDir })
  await checkAnvil(rpcUrl)
  return attachChain({ rpcUrl, dataDir })
}
