import { randomUUID } from 'node:crypto'
import { getBlockNumber, getChainId, getCode } from 'viem/actions'
import { withChainErrors } from '#core/rpc/to-chain-error.ts'
import type { NewWork } from '#core/work/register/new-work.ts'
import { registerWorks } from '#core/work/register/register-works.ts'
import { type Connection, createRunOptions } from '../client/connect.ts'
import { findPreflightError, traceRequest } from './browser-rules.ts'
import { CheckError, type CheckResult, failWith } from './checklist.ts'
import { chainFixes } from './fixes.ts'

export async function checkRpc(connection: Connection): Promise<CheckResult<Connection>> {
  const { client, network } = connection.site
  // The rest of the URL may hold a key.
  const { origin } = new URL(network.rpcUrl)
  const [id, head] = await Promise.all([getChainId(client), getBlockNumber(client)]).catch((cause) => {
    throw new CheckError(`${origin} did not answer.`, chainFixes.down, { cause })
  })
  if (id !== network.id)
    throw new CheckError(`${origin} serves chain ${id}, and not ${network.id}.`, chainFixes.otherChain)
  if (head < network.startBlock)
    throw new CheckError(
      `${origin} is at block ${head}, before the registry's ${network.startBlock}.`,
      chainFixes.behind,
    )
  return { note: `${origin} serves chain ${id}, at block ${head}`, value: connection }
}

export async function checkRpcCors({ site: { origin, network } }: Connection): Promise<CheckResult> {
  const request = { url: network.rpcUrl, method: 'POST', headers: { 'content-type': 'application/json' } }
  const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'eth_chainId' })
  const corsError =
    (await findPreflightError(origin, request)) ??
    (await traceRequest(origin, { ...request, body })).corsError
  if (corsError) throw new CheckError(corsError, chainFixes.cors(origin))
  return { note: `open to ${origin}`, value: undefined }
}

export async function checkContracts(connection: Connection): Promise<CheckResult<Connection>> {
  const { client, network } = connection.site
  const entries = Object.entries(network.contracts)
  const codes = await withChainErrors(() =>
    Promise.all(entries.map(([, address]) => getCode(client, { address }))),
  ).catch(failWith({ usual: chainFixes.down }))
  const absent = entries.filter((_, index) => !codes[index]).map(([name]) => name)
  if (absent.length > 0)
    throw new CheckError(`There is no code at ${absent.join(', ')}.`, chainFixes.contracts)
  return { note: `all ${entries.length} have code`, value: connection }
}

export async function checkRegistration(connection: Connection): Promise<CheckResult> {
  const blob = new Blob([randomUUID()])
  const pack = await connection.uploader.packFile(blob)
  const work: NewWork = {
    id: pack.cid,
    fields: { title: 'A test', description: '', creator: '', tags: [] },
    createdAt: new Date().toISOString(),
    // These terms test the most: they need the registry's currency and its royalty policy.
    licensing: { license: { kind: 'commercial-remix', fee: 1n, share: 10_000_000 } },
    file: { mediaType: 'text/plain', size: blob.size, open: async () => ({ blob, pack }) },
    getSha256: async () => pack.sha256,
    // Nothing is stored, so this check needs only the chain.
    isUnpublished: true,
  }
  const parameters = { works: [work], dryRun: { ignoreBalance: true } as const }
  const fixes = { usual: chainFixes.registration, 'rpc-unreachable': chainFixes.calls }
  await registerWorks(connection, parameters, createRunOptions(connection)).catch(failWith(fixes))
  return { note: 'a collection and a licensed work, in a dry run', value: undefined }
}
