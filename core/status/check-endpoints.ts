import type { Problem } from '#core/base/problem.ts'
import type { Network } from '#core/rpc/network.ts'
import { type OwnEndpoints, parseGateways, parseRpcUrl } from '#core/site/endpoints.ts'
import { checkGateway, checkRpc } from './check-services.ts'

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
