import { once } from 'node:events'
import { createServer } from 'node:http'
import { onTestFinished } from 'vitest'
import { limitRpc } from '#core/rpc/test/limited-rpc.ts'
import { callApi } from '#core/site/call-api.ts'

/** A browser that has never been here. No worker answers it, so the worker's hints are gone. */
export async function openDevice(network, limits = {}) {
  const storage = new Map()
  const rpc = await limitRpc(network, limits)
  const logQueries = () =>
    rpc.requests.filter(({ method }) => method === 'eth_getLogs').map(({ params }) => params[0])
  return { ...rpc, storage, logQueries, site: { network, client: rpc.client, hints: storage, callApi } }
}

/** Blockscout's `GET /api/v2/addresses/:address/token-transfers`, one transfer a page, the odd ones in its older spelling. */
export async function serveExplorer(account, transfers) {
  const server = createServer((request, response) => {
    const { pathname, searchParams: query } = new URL(request.url, 'http://localhost')
    const isExpected = query.get('type') === 'ERC-721' && query.get('filter') === 'to'
    if (pathname !== `/api/v2/addresses/${account}/token-transfers` || !isExpected)
      return response.writeHead(404).end('{"message":"Not found"}')

    const index = Number(query.get('index'))
    const { collection, tokenId, hash } = transfers[index]
    const names =
      index % 2
        ? { token: { address: collection }, tx_hash: hash }
        : { token: { address_hash: collection }, transaction_hash: hash }
    const items = [{ total: null }, { ...names, total: { token_id: String(tokenId) } }]
    const next_page_params = index + 1 < transfers.length ? { block_number: 1, index: index + 1 } : null
    response.end(JSON.stringify({ items, next_page_params }))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close().closeAllConnections())
  return `http://127.0.0.1:${server.address().port}`
}
