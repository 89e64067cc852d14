import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { createClient, http, toHex } from 'viem'
import { onTestFinished } from 'vitest'
import { type Network, toChain } from '#core/rpc/network.ts'

type Limits = {
  maxRange?: number
  maxResults?: number
  gasCap?: number
  maxResponseBytes?: number
  /** Answers every so many requests with 429. */
  throttleEvery?: number
  /** Answers this many requests, and all later ones with 503. */
  answers?: number
  /** Finds no transaction by its hash, as a node does once it has pruned its index. */
  isPruned?: boolean
}

/** A proxy in front of a chain, with the limits that public RPCs have. `limits` may be changed as it runs. */
export async function limitRpc(network: Network, limits: Limits = {}) {
  const requests: { method: string; params: unknown[] }[] = []
  const server = createServer(async (request, response) => {
    const call = JSON.parse(Buffer.concat(await request.toArray()).toString())
    const headers = { 'content-type': 'application/json' }
    const reply = (body) =>
      response.writeHead(200, headers).end(JSON.stringify({ jsonrpc: '2.0', id: call.id, ...body }))
    const {
      maxRange = Infinity,
      maxResults = Infinity,
      maxResponseBytes = Infinity,
      answers = Infinity,
    } = limits
    const count = requests.push(call)

    if (count > answers) return response.writeHead(503).end()
    if (limits.throttleEvery && count % limits.throttleEvery === 0) return response.writeHead(429).end()
    if (call.method === 'eth_getTransactionReceipt' && limits.isPruned) return reply({ result: null })
    if (call.method === 'eth_getLogs' && call.params[0].toBlock - call.params[0].fromBlock >= maxRange)
      return reply({ error: { code: -32602, message: 'range' } })
    if (call.method === 'eth_call' && limits.gasCap) call.params[0].gas = toHex(limits.gasCap)

    const text = await (
      await fetch(network.rpcUrl, { method: 'POST', headers, body: JSON.stringify(call) })
    ).text()
    const answer = JSON.parse(text)
    if (text.length > maxResponseBytes) return response.writeHead(413).end()
    if (call.method === 'eth_getLogs' && answer.result?.length > maxResults)
      return reply({ error: { code: -32005, message: 'results' } })
    reply(answer)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close().closeAllConnections())

  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  const client = createClient({ chain: toChain(network), transport: http(url, { retryCount: 0 }) })
  return { client, requests, limits }
}
