import { expect, test } from 'vitest'
import { describeTerms } from './describe-terms.ts'
import { toTerms } from './terms.ts'

const contracts = { RoyaltyPolicyLAP: `0x${'11'.repeat(20)}`, WIP: `0x${'22'.repeat(20)}` }
const describe = (license, change) => describeTerms({ ...toTerms(license, contracts), ...change }, contracts)
const remix = { kind: 'commercial-remix', fee: 1_500_000_000_000_000_000n, share: 2_500_000 }

test('no and no allows nothing but looking', () => {
  expect(describe({ kind: 'reserved' })).toMatchInlineSnapshot(`
    {
      "clauses": [
        "The creator must be credited.",
        "The work may not be used to train AI.",
        "A license may not be sublicensed.",
        "Uses must suit all ages: no hate, drugs, weapons or pornography.",
        "The law of California applies.",
      ],
      "may": [
        "View the work and link to it",
      ],
      "mayNot": [
        "Use it to earn money",
        "Remix it or make other works from it",
        "Train AI on it",
      ],
      "must": [
        "Credit the creator",
      ],
      "name": "No commercial use, no remixes",
      "notes": [],
    }
  `)
})

test('a commercial remix names its fee and its royalty', () => {
  expect(describe(remix).must).toMatchInlineSnapshot(`
    [
      "Credit the creator",
      "Pay 1.5 WIP for a license",
      "Pay 2.5% of what a remix earns",
      "Offer their remix under these same terms",
    ]
  `)
})

test('a zero fee is called free, and only when the use is commercial', () => {
  const free = 'There is no fee, so anyone can take a commercial license for free.'
  expect(describe({ kind: 'commercial-use', fee: 0n }).notes).toEqual([free])
  expect(describe({ kind: 'commercial-use', fee: 1n }).notes).toEqual([])
  expect(describe({ kind: 'social-remix' }).notes).toEqual([])
})

test.each([
  [10, 'ends after 10 generations'],
  [50, 'ends after 2 generations'],
  [50.01, 'so none can be made'],
  [100, 'a remixer keeps nothing'],
  [101, 'no license can be issued'],
])('a royalty of %d%% says what it does to remixes of remixes', (percent, words) => {
  expect(describe({ ...remix, share: Math.round(percent * 1e6) }).notes).toEqual([
    expect.stringContaining(words),
  ])
})

test('terms from another tool claim no standard clauses and state their own conditions', () => {
  const change = {
    uri: 'https://example.com/terms',
    currency: `0x${'33'.repeat(20)}`,
    expiration: 90_000n,
    transferable: false,
    derivativesApproval: true,
    derivativesReciprocal: false,
    commercialRevCeiling: 7n,
  }
  expect(describe(remix, change)).toMatchInlineSnapshot(`
    {
      "clauses": [],
      "may": [
        "View the work and link to it",
        "Use it to earn money, with a license",
        "Remix it and sell the remix",
      ],
      "mayNot": [
        "Remix a remix of it",
        "Pass their license on",
      ],
      "must": [
        "Credit the creator",
        "Pay 1,500,000,000,000,000,000 base units of token 0x3333…3333 for a license",
        "Pay 2.5% of what a remix earns",
        "Get the owner’s approval before remixing",
      ],
      "name": "Commercial remix",
      "notes": [
        "A license ends after a little over 1 day.",
        "Commercial use may earn at most 7 base units of token 0x3333…3333.",
      ],
    }
  `)
})
