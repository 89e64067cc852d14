import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { sum } from '#core/base/amounts.ts'
import { toTerms } from '#core/license/terms.ts'
import { dividePayment } from './divide-payment.ts'
import { fitsOnePrompt, planClaim } from './earnings.ts'
import { findOffer } from './offer.ts'
import { parseOrder } from './order.ts'
import { parseAmount } from './parse-amount.ts'

test('the parts of a payment sum to it, with under a wei an ancestor lost to rounding', () => {
  const share = fc.integer({ min: 0, max: 10_000_000 })
  const property = fc.property(
    fc.bigInt(1n, 10n ** 27n),
    share,
    share,
    fc.array(share, { maxLength: 9 }),
    (amount, registryShare, untracedShare, shares) => {
      const { ancestors, ...rest } = dividePayment(amount, {
        registryShare,
        untracedShare,
        ancestors: shares.map((share) => ({ share })),
      })
      expect(sum([...ancestors, ...Object.values(rest)])).toBe(amount)
      expect(Number(rest.rounding)).toSatisfy((wei) => wei >= 0 && wei < Math.max(shares.length, 1))
    },
  )
  fc.assert(property, { seed: 8 })
})

test('an amount is read to the wei, or refused', () => {
  expect(['2.01', '0,000000000000000001', ' 5 WIP'].map((text) => parseAmount(text).value)).toEqual([
    2_010_000_000_000_000_000n,
    1n,
    5n * 10n ** 18n,
  ])
  for (const text of ['', '0', '-1', '1,500', '1e3', '0.0000000000000000001', '1000000001'])
    expect(parseAmount(text).problem.code).toBe('amount-invalid')
})

test('a claim is packed into as few transactions as its calls allow', () => {
  const work = (ipId, debtors, change) => ({
    ipId,
    debtors: Array(debtors),
    toWallet: 0n,
    toAccount: 0n,
    inAccount: 0n,
    ...change,
  })
  const works = [
    work('a', 50, { toWallet: 1n }),
    work('b', 6, { toAccount: 1n }),
    work('c', 0, { toWallet: 1n }),
    work('d', 0, { inAccount: 1n }),
    work('e', 3),
  ]
  const plan = planClaim(works, 7n)
  expect(plan).toEqual({ rounds: [['a', 'b'], ['c']], owned: ['b', 'd'], kept: '7' })
  expect([fitsOnePrompt(plan), fitsOnePrompt(planClaim(works.slice(1), 0n))]).toEqual([false, true])
})

const contracts = { WIP: `0x${'1'.repeat(40)}`, RoyaltyPolicyLAP: `0x${'2'.repeat(40)}` }
const terms = toTerms({ kind: 'commercial-use', fee: 5n }, contracts)
const offer = (license, asset) =>
  findOffer({ parents: [], licenses: [{ id: 2n, terms, ...license }], ...asset }, 2n, contracts)

test('an offer has the owner’s price of today', () => {
  expect(offer({ override: { fee: 0n, share: 3 } }).value).toEqual({
    ...terms,
    defaultMintingFee: 0n,
    commercialRevShare: 3,
  })
})

test.each([
  [{ id: 3n }, {}, /does not offer/],
  [{ disabled: true }, {}, /switched them off/],
  [{}, { expiresAt: 1 }, /run out/],
  [{ terms: toTerms({ kind: 'reserved' }, contracts) }, {}, /allow nothing/],
  [{}, { parents: [{}] }, /passed on/],
  [{ override: { fee: 5n, share: 100_000_001 } }, {}, /over 100%/],
  [{ override: { fee: 5n, share: 0, hasHook: true } }, {}, /A contract/],
  [{ terms: { ...terms, currency: contracts.RoyaltyPolicyLAP } }, {}, /another currency/],
])('a license that cannot be had says why (%#)', (license, asset, why) => {
  expect(offer(license, asset).problem.why).toMatch(why)
})

test('version 1 orders open whole', () => {
  const released = JSON.parse(readFileSync('e2e/formats/v1/orders.json', 'utf8'))
  expect(released.map(parseOrder)).toEqual(released)
  expect(new Set(released.map(({ kind }) => kind)).size).toBe(2)
})
