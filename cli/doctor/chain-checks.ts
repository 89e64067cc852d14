import { type Address, type Client, createClient } from 'viem'
import { getBlockNumber, getChainId, getCode } from 'viem/actions'
import { toTerms } from '#core/license/terms.ts'
import { createTransport } from '#core/rpc/create-transport.ts'
import type { Network } from '#core/rpc/network.ts'
import { toChain } from '#core/rpc/to-chain.ts'
import { withChainErrors } from '#core/rpc/to-chain-error.ts'
import { dryRunRegistration } from '#core/work/register/dry-run-registration.ts'
import { placeholderMetadata } from '#core/work/register/plan-dry-run.ts'
import { Fault, type Pass, toFault } from './checklist.ts'
import { judgePreflight, judgeRequest } from './cors.ts'
import { chainFixes } from './fixes.ts'

type Rpc = { client: Client; network: Network }

export async function checkRpc(network: Network): Promise<Pass<Rpc>> {
  // The rest of the URL may hold a key.
  const { origin } = new URL(network.rpcUrl)
  const client = createClient({ chain: toChain(network), transport: createTransport(network.rpcUrl) })
  const [id, head] = await Promise.all([getChainId(client), getBlockNumber(client)]).catch((cause) => {
    throw new Fault(`${origin} did not answer.`, chainFixes.down, { cause })
  })
  if (id !== network.id)
    throw new Fault(`${origin} serves chain ${id}, and not ${network.id}.`, chainFixes.otherChain)
  if (head < network.startBlock)
    throw new Fault(
      `${origin} is at block ${head}, before the registry's ${network.startBlock}.`,
      chainFixes.behind,
    )
  return { note: `${origin} serves chain ${id}, at block ${head}`, value: { client, network } }
}

export async function checkRpcCors(origin: string, { network }: Rpc): Promise<Pass> {
  const request = { url: network.rpcUrl, method: 'POST', headers: { 'content-type': 'application/json' } }
  const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'eth_chainId' })
  const refusal =
    (await judgePreflight(origin, request)) ?? (await judgeRequest(origin, { ...request, body })).refusal
  if (refusal) throw new Fault(refusal, chainFixes.cors(origin))
  return { note: `open to ${origin}`, value: undefined }
}

export async function checkContracts(rpc: Rpc): Promise<Pass<Rpc>> {
  const entries = Object.entries(rpc.network.contracts)
  const codes = await withChainErrors(() =>
    Promise.all(entries.map(([, address]) => getCode(rpc.client, { address }))),
  ).catch(toFault({ usual: chainFixes.down }))
  const absent = entries.filter((_, index) => !codes[index]).map(([name]) => name)
  if (absent.length > 0) throw new Fault(`There is no code at ${absent.join(', ')}.`, chainFixes.contracts)
  return { note: `all ${entries.length} have code`, value: rpc }
}

export async function checkRegistration({ client, network }: Rpc, account: Address): Promise<Pass> {
  const { contracts } = network
  // The terms that ask most of the registry: they need its currency and its royalty policy.
  const terms = toTerms({ kind: 'commercial-remix', fee: 1n, share: 10_000_000 }, contracts)
  await dryRunRegistration(client, { contracts, account, metadata: placeholderMetadata, terms }).catch(
    toFault({ usual: chainFixes.registration, 'rpc-unreachable': chainFixes.calls }),
  )
  return { note: 'a collection and a licensed work, in a dry run', value: undefined }
}
