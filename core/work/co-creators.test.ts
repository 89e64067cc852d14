import { zeroAddress } from 'viem'
import { expect, test } from 'vitest'
import { listShares, parseCoCreators } from './co-creators.ts'

const [bo, cy, registry] = [
  '0x70997970C51812dc3A010C7d01b50e0d17dc79C8',
  '0x3C44CdDdB6a900fa2b585dd299e03d12FA4293BC',
  '0x1514000000000000000000000000000000000000',
]
const parse = (...rows) =>
  parseCoCreators(
    rows.map(([address, share]) => ({ name: ' Bo ', address, share })),
    [registry],
  )

test('shares are whole numbers that sum to 100% with the owner’s', () => {
  const { value, rest } = parse([` ${bo.toLowerCase()} `, '2.01'], [cy, '33,33 %'])
  expect(listShares({ name: 'Ada', address: registry }, value)).toEqual([
    { name: 'Ada', address: registry, share: 64_660_000 },
    { name: 'Bo', address: bo, share: 2_010_000 },
    { name: 'Bo', address: cy, share: 33_330_000 },
  ])
  expect(rest).toBe(64_660_000)
})

test.each([
  [cy.replace('C', 'c'), '10', 'This address has a typo.'],
  [cy.slice(0, -1), '10', 'That is not a wallet’s address.'],
  [zeroAddress, '10', 'Nobody holds this address.'],
  [registry, '10', 'Nobody holds this address.'],
  [bo.toLowerCase(), '10', 'This address is listed already.'],
  [cy, '50', 'With this one, your co-creators have 100%.'],
  [cy, '9'.repeat(400), 'This share leaves nothing for you.'],
  ...['', '0', '-1', '0.001', 'half'].map((share) => [
    cy,
    share,
    'The share must be a number above 0, with at most two decimals.',
  ]),
])('refuses %s with %s', (address, share, what) => {
  const { value, problems } = parse([bo, '50'], [address, share])
  expect([value, problems.flatMap(Object.values).flatMap((problem) => problem?.what ?? [])]).toEqual([
    undefined,
    [what],
  ])
})
