import { createContext, use } from 'react'
import { type Chain, type Client, createClient, type Transport } from 'viem'
import { createTransport } from '#chain/create-transport.ts'
import { toChain } from '#chain/to-chain.ts'
import type { Config } from '#worker/api.ts'

/** The site's configuration, and the way to its chain. Reading needs no wallet. */
export type Site = Config & { client: Client<Transport, Chain> }

export function createSite(config: Config): Site {
  const client = createClient({
    chain: toChain(config.network),
    transport: createTransport(config.network.rpcUrl),
    pollingInterval: 1000,
    // A stranger's contract must not be able to send this browser to a URL of its choosing.
    ccipRead: false,
  })
  return { ...config, client }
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
