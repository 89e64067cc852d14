import { type Address, createClient } from 'viem'
import { getChainId } from 'viem/actions'
import { createTransport } from '#core/rpc/create-transport.ts'
import { toChain } from '#core/rpc/network.ts'
import { withRateLimitRetry } from '#core/rpc/rpc-errors.ts'
import type { SiteChain } from '#core/site/site.ts'
import { fetchTrustedCollections } from '#core/work/collection/trusted-collections.ts'
import { CommandError, ServiceError } from '../base/command-error.ts'
import { readNetworkSettings } from '../base/find-network.ts'
import { openSite } from '../client/connect.ts'
import { readConfig, toOrigin } from '../client/read-config.ts'

export type ExportSettingsOptions = {
  site?: string
  gateway?: string[]
  env: NodeJS.ProcessEnv
  signal?: AbortSignal
}

/** Where an export reads from: a site's network and gateways, or those that the user names. */
export async function readExportSettings(
  account: Address,
  options: ExportSettingsOptions,
): Promise<{ chain: SiteChain; gateways: string[]; trusted: Address[] }> {
  const { env, signal } = options
  const site = options.site === undefined ? undefined : toOrigin(options.site, '--site')
  const given = (options.gateway ?? []).map((url) => toOrigin(url, '--gateway'))
  const settings = await readNetworkSettings(env, site)
  const config = site ? await readConfig(site) : undefined

  const named = config?.network ?? settings.network
  if (!named)
    throw new CommandError(
      'Name a site with --site, or set COLOPHON_NETWORK to story, story-aeneid or a deployment file.',
    )
  const gateways = [...new Set([...given, ...(config?.gateways ?? []).map((url) => new URL(url).origin)])]
  if (gateways.length === 0) throw new CommandError('With no --site, name an IPFS gateway with --gateway.')

  const network = { ...named, rpcUrl: settings.rpcUrl ?? named.rpcUrl }
  const transport = createTransport(network.rpcUrl)
  const client = withRateLimitRetry(createClient({ chain: toChain(network), transport }), signal)
  // The rest of the URL may hold a key.
  const rpc = `The RPC at ${new URL(network.rpcUrl).origin}`
  const chainId = await getChainId(client).catch((cause) => {
    signal?.throwIfAborted()
    throw new ServiceError(`${rpc} did not answer. Set COLOPHON_RPC_URL to another.`, { cause })
  })
  if (chainId !== network.id)
    throw new (settings.rpcUrl ? CommandError : ServiceError)(
      `${rpc} serves chain ${chainId} and not ${network.id}. Set COLOPHON_RPC_URL to another.`,
    )

  // The scan finds every collection that the wallet created, so the site's hints are optional.
  const hints = site && config ? fetchTrustedCollections(openSite(site, config), account).catch(() => []) : []
  return { chain: { network, client, hints: new Map() }, gateways, trusted: await hints }
}
