import { createContext, use } from 'react'
import { type Chain, type Client, createClient, type Transport } from 'viem'
import { createTransport } from '#chain/create-transport.ts'
import { hideWorks } from '#chain/hidden-works.ts'
import { toChain } from '#chain/to-chain.ts'
import type { OwnEndpoints } from '#domain/endpoints.ts'
import type { Config } from '#worker/api.ts'

/** The site's configuration with the user's own endpoints in it, and the way to its chain. Reading needs no wallet. */
export type Site = Config & {
  client: Client<Transport, Chain>
  own: OwnEndpoints
  /** The site's gateways alone, for a link that will be shared: the user's may be local, or hold a key. */
  publicGateways: string[]
}

export function createSite(config: Config, own: OwnEndpoints = { gateways: [] }): Site {
  const network = { ...config.network, rpcUrl: own.rpcUrl ?? config.network.rpcUrl }
  // The site's gateways stay on behind the user's: they are the first to have what the site has just stored.
  const gateways = [...new Set([...own.gateways, ...config.gateways])]
  const client = createClient({
    chain: toChain(network),
    transport: createTransport(network.rpcUrl),
    pollingInterval: 1000,
    // A stranger's contract must not be able to send this browser to a URL of its choosing.
    ccipRead: false,
  })
  hideWorks(client, config.hidden)
  return { ...config, network, gateways, client, own, publicGateways: config.gateways }
}

export const SiteContext = createContext<Site | undefined>(undefined)

export function useSite(): Site {
  const site = use(SiteContext)
  if (!site) throw new Error('useSite needs a SiteContext above it.')
  return site
}

export function toExplorerUrl({ network }: Site, path: string): string | undefined {
  return network.explorerUrl && `${network.explorerUrl.replace(/\/$/, '')}/${path}`
}
