import { randomUUID } from 'node:crypto'
import { type Client, createClient } from 'viem'
import { getBlockNumber, getChainId, getCode } from 'viem/actions'
import { createTransport } from '#core/rpc/create-transport.ts'
import { type Network, toChain } from '#core/rpc/network.ts'
import { withChainErrors } from '#core/rpc/to-chain-error.ts'
import type { NewWork } from '#core/work/register/new-work.ts'
import { registerWorks } from '#core/work/register/register-works.ts'
import { type Connection, createRunOptions } from '../client/connect.ts'
import { judgePreflight, judgeRequest } from './browser-rules.ts'
import { Fault, type Pass, toFault } from './checklist.ts'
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

export async function checkRegistration(connection: Connection): Promise<Pass> {
  const blob = new Blob([randomUUID()])
  const pack = await connection.uploader.packFile(blob)
  const work: NewWork = {
    id: pack.cid,
    fields: { title: 'A test', description: '', creator: '', tags: [] },
    createdAt: new Date().toISOString(),
    // The terms that ask most of the registry: they need its currency and its royalty policy.
    licensing: { license: { kind: 'commercial-remix', fee: 1n, share: 10_000_000 } },
    file: { mediaType: 'text/plain', size: blob.size, open: async () => ({ blob, pack }) },
    getSha256: async () => pack.sha256,
    // So that this check needs the chain alone.
    isUnpublished: true,
  }
  await registerWorks(
    connection,
    { works: [work], dryRun: { ignoreBalance: true } },
    createRunOptions(connection),
  ).catch(toFault({ usual: chainFixes.registration, 'rpc-unreachable': chainFixes.calls }))
  return { note: 'a collection and a licensed work, in a dry run', value: undefined }
}
