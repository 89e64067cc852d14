import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { createClient, http } from 'viem'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { onTestFinished } from 'vitest'
import { fundWallet } from '#core/account/fund-wallet.ts'
import { createCreator } from '#core/work/test/creator.ts'
import { openSharedChain } from './shared-chain.ts'

/** A chain for one test file. */
export async function openSandbox() {
  const network = await openSharedChain()

  async function newCreator({ funded = true } = {}) {
    const creator = createCreator(network, privateKeyToAccount(generatePrivateKey()))
    if (funded) await fundWallet(creator.client, creator)
    return creator
  }

  /** A client whose RPC passes on the first `answers` requests and fails the rest. */
  async function failingClient({ answers = 0 } = {}) {
    let left = answers
    const server = createServer(async (request, response) => {
      if (left-- <= 0) return response.writeHead(503).end()
      const body = Buffer.concat(await request.toArray())
      const headers = { 'content-type': 'application/json' }
      const answer = await fetch(network.rpcUrl, { method: 'POST', headers, body })
      response.writeHead(200, headers).end(await answer.text())
    })
    await once(server.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => void server.close().closeAllConnections())
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
    return createClient({ transport: http(url, { retryCount: 0 }), pollingInterval: 10 })
  }

  return { network, contracts: network.contracts, newCreator, failingClient }
}
