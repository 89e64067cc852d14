import { type Client, createClient, http } from 'viem'
import { getBlock, getChainId, getCode } from 'viem/actions'
import { type Problem, toProblem } from '#core/base/problem.ts'
import type { Network } from '#core/rpc/network.ts'
import type { StorageService } from '#core/site/api.ts'
import { type OwnEndpoints, parseGateways, parseRpcUrl } from '#core/site/endpoints.ts'
import type { Site } from '#core/site/site.ts'
import { getCapabilities } from '#core/storage/capabilities.ts'
import { anonymously } from '#core/storage/gateway/fetch-from-gateways.ts'
import { isOutage, probeGateway } from '#core/storage/gateway/probe-gateway.ts'
import {
  gatewayProblems,
  rpcBehind,
  rpcDown,
  rpcLacksContracts,
  rpcOtherChain,
  storageDown,
} from './problems.ts'

/** The result of a check, which never rejects. A `limited` service works, but has a problem worth knowing. */
export type Health = {
  state: 'working' | 'limited' | 'failing'
  /** How long one request took, where it was answered. */
  ms?: number
  detail?: string
  problem?: Problem
}

export type Service = {
  name: string
  /** May hold the user's key. */
  url: string
  isOwn?: boolean
  purpose: string
  check(): Promise<Health>
  /** Absent until the first check is done. */
  health?: Health
}

const timeLimitMs = 8_000
const staleMinutes = 10

async function timed<T>(request: () => Promise<T>): Promise<[answer: T, ms: number]> {
  const start = performance.now()
  return [await request(), Math.round(performance.now() - start)]
}

async function inspectChain(client: Client, network: Network): Promise<Health> {
  const [chainId, ms] = await timed(() => getChainId(client))
  if (chainId !== network.id) return { state: 'failing', ms, problem: rpcOtherChain(network, chainId) }

  const block = await getBlock(client)
  const latest = `Latest block ${block.number.toLocaleString('en-US')}`
  const absent = []
  // One at a time, because a public RPC may treat a burst as abuse.
  for (const [name, address] of Object.entries(network.contracts))
    if (!(await getCode(client, { address }))) absent.push(name)
  if (absent.length > 0)
    return { state: 'failing', ms, detail: `${latest}.`, problem: rpcLacksContracts(absent) }

  const detail = `The right network, with the whole registry. ${latest}.`
  const minutes = Math.floor((Date.now() / 1000 - Number(block.timestamp)) / 60)
  // The sandbox makes a block only when it has something to record.
  const isBehind = network.kind !== 'sandbox' && minutes >= staleMinutes
  return isBehind
    ? { state: 'limited', ms, detail, problem: rpcBehind(minutes) }
    : { state: 'working', ms, detail }
}

export async function checkRpc(network: Network): Promise<Health> {
  try {
    const transport = http(network.rpcUrl, { retryCount: 0, timeout: timeLimitMs })
    return await inspectChain(createClient({ transport }), network)
  } catch {
    return { state: 'failing', problem: rpcDown }
  }
}

/** The session route goes through the rate limiter, so this checks the database too. */
async function checkWorker({ callApi }: Site): Promise<Health> {
  try {
    const [, ms] = await timed(() => callApi('/api/session'))
    return { state: 'working', ms }
  } catch (error) {
    return { state: 'failing', problem: toProblem(error) }
  }
}

/** Asks for a receipt that does not exist, which needs no grant. Only an upload shows that it takes files. */
async function checkStorage(storage: StorageService): Promise<Health> {
  // Without CORS the status is hidden, so any answer counts.
  const mode = getCapabilities(storage).allowsCorsGet ? 'cors' : 'no-cors'
  const init = { ...anonymously, mode, cache: 'no-store', signal: AbortSignal.timeout(timeLimitMs) } as const
  const [response, ms] = await timed(() =>
    fetch(new URL('/receipt/bafkqaaa', storage.url), init).catch(() => undefined),
  )
  if (response && !isOutage(response)) return { state: 'working', ms }
  return { state: 'failing', problem: storageDown }
}

export async function checkGateway(gateway: string): Promise<Health> {
  const [state, ms] = await timed(() => probeGateway(gateway, timeLimitMs))
  if (state === 'working') return { state, ms }
  const problem = gatewayProblems[state]
  return state === 'down'
    ? { state: 'failing', problem }
    : { state: state === 'private' ? 'limited' : 'failing', ms, problem }
}

export function listServices(site: Site): Service[] {
  const { network, storage, gateways, own } = site
  return [
    {
      name: 'Network (RPC)',
      url: network.rpcUrl,
      isOwn: own.rpcUrl !== undefined,
      purpose: 'Reads the records.',
      check: () => checkRpc(network),
    },
    {
      name: 'This site (worker)',
      url: site.origin,
      purpose: 'Signs you in and permits uploads.',
      check: () => checkWorker(site),
    },
    {
      name: 'Storage',
      url: storage.url,
      purpose: 'Keeps the files that you upload.',
      check: () => checkStorage(storage),
    },
    ...gateways.map((url, index) => ({
      name: gateways.length > 1 ? `Gateway ${index + 1}` : 'Gateway',
      url,
      isOwn: own.gateways.includes(url),
      purpose: 'Delivers titles, pictures and files.',
      check: () => checkGateway(url),
    })),
  ]
}

/** Either working endpoints, or the problem of each field that has one. */
export type EndpointsCheck = { own?: OwnEndpoints; problems?: { rpc?: Problem; gateways?: Problem } }

async function findRpcProblem(network: Network, rpcUrl: string | undefined): Promise<Problem | undefined> {
  const health = rpcUrl ? await checkRpc({ ...network, rpcUrl }) : undefined
  return health?.state === 'failing' ? health.problem : undefined
}

async function findGatewayProblem(gateways: string[]): Promise<Problem | undefined> {
  const results = await Promise.all(gateways.map(checkGateway))
  const index = results.findIndex(({ state }) => state === 'failing')
  const [gateway, problem] = [gateways[index], results[index]?.problem]
  if (!gateway || !problem) return undefined
  return { ...problem, what: `${new URL(gateway).host}: ${problem.what}`, how: 'Correct it, or take it out.' }
}

/** Endpoints are tested before they are saved, so that a typo cannot disconnect the user. */
export async function checkEndpoints(
  network: Network,
  typed: { rpc: string; gateways: string },
): Promise<EndpointsCheck> {
  const [rpcUrl, list] = [parseRpcUrl(typed.rpc), parseGateways(typed.gateways)]
  if (rpcUrl.problem || list.problem) return { problems: { rpc: rpcUrl.problem, gateways: list.problem } }
  const [rpc, gateways] = await Promise.all([
    findRpcProblem(network, rpcUrl.value),
    findGatewayProblem(list.value),
  ])
  return rpc || gateways
    ? { problems: { rpc, gateways } }
    : { own: { rpcUrl: rpcUrl.value, gateways: list.value } }
}
