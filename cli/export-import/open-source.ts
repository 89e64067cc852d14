import { type Address, type Chain, type Client, createClient, type Transport } from 'viem'
import { getChainId } from 'viem/actions'
import { z } from 'zod'
import { createTransport } from '#core/rpc/create-transport.ts'
import type { Network } from '#core/rpc/network.ts'
import { toChain } from '#core/rpc/to-chain.ts'
import { withRateLimitRetry } from '#core/rpc/with-rate-limit-retry.ts'
import { callApi } from '#core/site/call-api.ts'
import { addressSchema } from '#core/site/schemas.ts'
import { CommandError, ServiceError } from '../base/command-error.ts'
import { readConfig, toOrigin } from '../client/read-config.ts'
import { readSandboxSettings } from '../sandbox/settings.ts'

export type SourceOptions = {
  site?: string
  gateway?: string[]
  env: NodeJS.ProcessEnv
  signal?: AbortSignal
}

type Source = { network: Network; client: Client<Transport, Chain>; gateways: string[]; vouched: Address[] }

const hintsSchema = z.object({ collections: z.array(addressSchema).max(1000) })

/** Where an export reads from: a site's network and gateways, or those that the user names. */
export async function openSource(account: Address, options: SourceOptions): Promise<Source> {
  const { env, signal } = options
  const site = options.site === undefined ? undefined : toOrigin(options.site, '--site')
  const given = (options.gateway ?? []).map((url) => toOrigin(url, '--gateway'))
  const { COLOPHON_NETWORK, COLOPHON_RPC_URL } = env
  const settings = await readSandboxSettings({ COLOPHON_RPC_URL, ...(!site && { COLOPHON_NETWORK }) })
  const config = site ? await readConfig(site) : undefined

  const named = config?.network ?? settings.network
  if (typeof named !== 'object')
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
  return { network, client, gateways, vouched: site ? await fetchTrustedCollections(site, account) : [] }
}

/** The scan finds every collection that the wallet founded, so a site that has lost its hints is no failure. */
function fetchTrustedCollections(site: string, account: Address): Promise<Address[]> {
  return callApi(`/api/collections/${account}`, { send: (path, init) => fetch(site + path, init) })
    .then((answer) => hintsSchema.parse(answer).collections)
    .catch(() => [])
}
