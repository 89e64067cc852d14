import { type Client, createClient, http } from 'viem'
import { getChainId } from 'viem/actions'
import type { Network } from '#core/rpc/network.ts'
import { CommandError, ServiceError } from '../../base/command-error.ts'

type NodeInfo = { Method: 'anvil_nodeInfo'; Parameters: []; ReturnType: unknown }

export async function checkRpc({ id, name, rpcUrl }: Network): Promise<void> {
  const { chainId, label } = await reach(rpcUrl)
  if (chainId !== id)
    throw new CommandError(
      `${label} serves chain ${chainId}, but ${name} is chain ${id}.\n` +
        `Set COLOPHON_RPC_URL to an RPC of ${name}, or change COLOPHON_NETWORK.`,
    )
}

/** The sandbox network takes any chain id, but it funds wallets through anvil's own methods. */
export async function checkAnvil(rpcUrl: string): Promise<void> {
  const { client, chainId, label } = await reach(rpcUrl)
  await client.request<NodeInfo>({ method: 'anvil_nodeInfo', params: [] }).catch(() => {
    throw new CommandError(
      `${label} serves chain ${chainId} and is not an anvil, which the sandbox network needs.\n` +
        'Set COLOPHON_NETWORK to the network of that RPC, or unset COLOPHON_RPC_URL.',
    )
  })
}

async function reach(rpcUrl: string): Promise<{ client: Client; chainId: number; label: string }> {
  // The rest of the URL may hold a key.
  const label = `The RPC at ${new URL(rpcUrl).origin}`
  const client = createClient({ transport: http(rpcUrl, { retryCount: 1, timeout: 5000 }) })
  const chainId = await getChainId(client).catch(() => {
    throw new ServiceError(
      `${label} did not answer.\nCheck that it is up, or set COLOPHON_RPC_URL to another.`,
    )
  })
  return { client, chainId, label }
}
