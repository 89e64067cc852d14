import { story, storyAeneid } from 'viem/chains'
import { expect, test } from 'vitest'
import { vectors } from '#contracts/test/vectors.ts'
import { networks } from './networks.ts'

test.each([
  ['story', 1514, 'mainnet'],
  ['story-aeneid', 1315, 'testnet'],
] as const)('%s has the addresses that Story published', (name, id, kind) => {
  const { RoyaltyPolicyLRP: _, ...contracts } = vectors.addresses[id]
  expect(networks[name]).toMatchObject({ id, kind, contracts })
  expect('faucetUrl' in networks[name]).toBe(kind === 'testnet')
})

test.each([
  ['story', story],
  ['story-aeneid', storyAeneid],
] as const)('%s is as viem describes it', (key, { id, name, rpcUrls, nativeCurrency, blockExplorers }) => {
  expect(networks[key]).toMatchObject({
    id,
    name,
    rpcUrl: rpcUrls.default.http[0],
    currency: nativeCurrency,
    explorerUrl: blockExplorers.default.url,
  })
})
