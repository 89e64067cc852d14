import { expect, test } from 'vitest'
import { toChain } from './network.ts'
import { networks } from './networks.ts'

test('carries what a wallet needs to add the network', () => {
  expect(toChain({ ...networks.story, rpcUrl: 'http://127.0.0.1:8545' })).toMatchInlineSnapshot(`
    {
      "blockExplorers": {
        "default": {
          "name": "Data Network explorer",
          "url": "https://datanetscan.io",
        },
      },
      "contracts": {
        "multicall3": {
          "address": "0xcA11bde05977b3631167028862bE2a173976CA11",
        },
      },
      "id": 1514,
      "name": "Data Network",
      "nativeCurrency": {
        "decimals": 18,
        "name": "DATA",
        "symbol": "DATA",
      },
      "rpcUrls": {
        "default": {
          "http": [
            "http://127.0.0.1:8545",
          ],
        },
      },
      "testnet": false,
    }
  `)
})

test('names no explorer for a network without one', () => {
  const chain = toChain({ ...networks.story, kind: 'sandbox', explorerUrl: undefined })
  expect(chain).not.toHaveProperty('blockExplorers')
  expect(chain.testnet).toBe(true)
})
