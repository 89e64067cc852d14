import { type Chain, type Client, createClient, type Transport } from 'viem'
import { createTransport } from '#core/rpc/create-transport.ts'
import { hideWorks } from '#core/rpc/hidden-works.ts'
import { toChain } from '#core/rpc/network.ts'
import type { Config } from './api.ts'
import type { CallApi } from './call-api.ts'
import type { OwnEndpoints } from './endpoints.ts'

/** Hints that are kept between visits: localStorage in a browser. Losing them costs only time. */
type HintStore = { get(key: string): string | undefined; set(key: string, value: string): unknown }

/** What differs between a browser and Node. */
type Platform = { origin: string; callApi: CallApi; hints: HintStore }

/** A site's configuration with the user's own endpoints in it, its API and its chain. Reading needs no wallet. */
export type Site = Config &
  Platform & {
    client: Client<Transport, Chain>
    own: OwnEndpoints
    /** The site's gateways alone, for a link that will be shared: the user's may be local, or hold a key. */
    publicGateways: string[]
  }

/** The part of a site that a search of the chain needs. */
export type SiteChain = Pick<Site, 'network' | 'client' | 'hints'>

export function createSite(config: Config, platform: Platform, own: OwnEndpoints = { gateways: [] }): Site {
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
  return { ...config, ...platform, network, gateways, client, own, publicGateways: config.gateways }
}

export function toExplorerUrl({ network }: Site, path: string): string | undefined {
  return network.explorerUrl && `${network.explorerUrl.replace(/\/$/, '')}/${path}`
}
