import type { Problem } from '#core/base/problem.ts'
import type { Network } from '#core/rpc/network.ts'
import { type OwnEndpoints, parseGateways, parseRpcUrl } from '#core/site/endpoints.ts'
import { checkGateway, checkRpc } from './checks.ts'

/** Either the endpoints, fit to use, or the problem of each field that has one. */
export type Trial = { own?: OwnEndpoints; problems?: { rpc?: Problem; gateways?: Problem } }

async function findRpcProblem(network: Network, rpcUrl: string | undefined): Promise<Problem | undefined> {
  const finding = rpcUrl ? await checkRpc({ ...network, rpcUrl }) : undefined
  return finding?.state === 'failing' ? finding.problem : undefined
}

async function findGatewayProblem(gateways: string[]): Promise<Problem | undefined> {
  const findings = await Promise.all(gateways.map(checkGateway))
  const index = findings.findIndex(({ state }) => state === 'failing')
  const [gateway, problem] = [gateways[index], findings[index]?.problem]
  if (!gateway || !problem) return undefined
  return { ...problem, what: `${new URL(gateway).host}: ${problem.what}`, how: 'Correct it, or take it out.' }
}

/** Nothing is kept until it has been seen to work, so that a slip cannot cut the user off. */
export async function tryEndpoints(
  network: Network,
  typed: { rpc: string; gateways: string },
): Promise<Trial> {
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
