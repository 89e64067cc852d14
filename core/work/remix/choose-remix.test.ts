import { numberToHex, zeroAddress } from 'viem'
import { expect, test } from 'vitest'
import { toTerms } from '#core/license/terms.ts'
import { chooseRemix } from './choose-remix.ts'
import { getRemixableTerms } from './remix.ts'

const address = (number: number) => numberToHex(number, { size: 20 })
const contracts = { RoyaltyPolicyLAP: address(101), WIP: address(102) }
const base = toTerms({ kind: 'commercial-remix', fee: 0n, share: 10_000_000 }, contracts)
const offer = (id: number, change = {}, disabled = false) => ({
  id: BigInt(id),
  terms: { ...base, ...change },
  disabled,
})
const social = offer(1, toTerms({ kind: 'social-remix' }, contracts))
const noRemixes = offer(9, toTerms({ kind: 'reserved' }, contracts))
const oneOff = { derivativesReciprocal: false }
const override = (id: bigint, change: object) =>
  new Map([
    [
      id,
      {
        isSet: true,
        mintingFee: 0n,
        licensingHook: zeroAddress,
        commercialRevShare: 0,
        disabled: false,
        ...change,
      },
    ],
  ])

let works = 0
const work = (licenses, { parents = [], ...rest } = {}) => ({
  asset: { ipId: address(++works), licenses, parents },
  ...{ isExpired: false, stack: 0, overrides: new Map(), ...rest },
})
const choose = (...candidates) => chooseRemix(candidates, { currency: contracts.WIP })
const ids = (...candidates) => choose(...candidates).value?.parents.map(({ termsId }) => Number(termsId))

test.each([
  ['remix-not-offered', work([])],
  ['remix-not-offered', work([offer(2)], { termsId: 3n })],
  ['remix-no-derivatives', work([noRemixes])],
  [
    'remix-no-derivatives',
    work([offer(2, {}, true), noRemixes], { overrides: override(2n, { disabled: true }) }),
  ],
  ['remix-not-reciprocal', work([offer(2, oneOff)], { parents: [{}] })],
  ['remix-needs-approval', work([noRemixes, offer(2, { derivativesApproval: true })])],
  ['remix-gated', work([offer(2, { commercializerChecker: address(7) })])],
  ['remix-gated', work([offer(2)], { overrides: override(2n, { licensingHook: address(7) }) })],
  ['remix-custom-license', work([{ id: 2n, disabled: false }])],
  ['remix-other-currency', work([offer(2, { currency: address(7), defaultMintingFee: 1n })])],
  ['remix-terms-disabled', work([offer(2)], { overrides: override(2n, { disabled: true }) })],
  ['remix-expired', work([offer(2)], { isExpired: true })],
  ['remix-royalties-too-high', work([offer(2)], { stack: 90_000_001 })],
])('%s names the work: %#', (code, candidate) => {
  const { problem } = choose(work([offer(2)]), candidate)
  expect(problem).toMatchObject({ code, what: expect.stringContaining('the second work') })
  expect(choose(candidate).problem?.what).toContain('the work that you are remixing')
})

test('the list itself can be at fault', () => {
  const many = Array.from({ length: 17 }, () => work([social]))
  expect(choose().problem?.code).toBe('remix-no-parents')
  expect(choose(...many).problem?.code).toBe('remix-too-many-parents')
  expect(ids(...many.slice(1))).toHaveLength(16)
  expect(choose(...many.slice(0, 15), many[3]).problem?.what).toBe(
    'You have already added the sixteenth work.',
  )
})

test.each([
  [social.terms, 'whether commercial use is allowed'],
  [oneOff, 'whether a remix may be remixed in turn'],
  [{ commercialRevShare: 1 }, 'their royalty'],
  [{ defaultMintingFee: 1n }, 'their fee'],
  [{ uri: '' }, 'their legal text'],
  [{ commercializerCheckerData: zeroAddress }, 'a hidden setting, though they read the same'],
])('a clash says in what: %#', (change, difference) => {
  expect(choose(work([offer(2)]), work([offer(2)]), work([offer(3, change)])).problem?.what).toBe(
    `The licenses of the first work and the third work differ in ${difference}.`,
  )
})

test('three works can clash where no two do', () => {
  const [a, b, c] = [2, 3, 4].map((id) => offer(id, { commercialRevShare: id }))
  expect(choose(work([a, b]), work([b, c]), work([a, c])).problem?.code).toBe('remix-parents-clash')
})

test('takes the cheapest terms that every parent shares, unless told which', () => {
  const [cheap, dear] = [offer(2, { defaultMintingFee: 1n }), offer(3, { defaultMintingFee: 5n })]
  expect(ids(work([dear, cheap, noRemixes]))).toEqual([2])
  expect(ids(work([dear, cheap], { overrides: override(2n, { mintingFee: 6n }) }))).toEqual([3])
  expect(ids(work([social, cheap, dear]), work([dear]))).toEqual([3, 3])
  expect(ids(work([social, dear]), work([social, dear], { termsId: 3n }))).toEqual([3, 3])
})

test('pays a fee where the free terms would owe too much together', () => {
  const free = offer(2, { ...oneOff, commercialRevShare: 60_000_000 })
  const paid = offer(3, { ...oneOff, defaultMintingFee: 5n })
  expect(ids(work([free]), work([free, paid]))).toEqual([2, 3])
  expect(choose(work([free]), work([free])).problem?.what).toBe(
    'Together, these works make a remix that would owe 120% in royalties, which is more than it could earn.',
  )
})

test('totals count overrides and ancestors, and 100% is allowed', () => {
  const terms = offer(2, { defaultMintingFee: 5n })
  const repriced = work([terms], {
    overrides: override(2n, { mintingFee: 7n, commercialRevShare: 20_000_000 }),
  })
  const unset = work([terms], {
    stack: 70_000_000,
    overrides: override(2n, { isSet: false, disabled: true }),
  })
  expect(choose(repriced, unset).value).toMatchObject({
    parents: [
      { fee: 7n, share: 20_000_000 },
      { fee: 5n, share: 10_000_000 },
    ],
    ...{ fee: 12n, share: 100_000_000 },
  })
})

test('getRemixableTerms keeps the terms that allow a remix now', () => {
  const barred = [noRemixes, offer(3, {}, true), offer(4, { commercialRevShare: 100_000_001 }), { id: 5n }]
  const { asset } = work([...barred, social, offer(6, oneOff)])
  const remixable = (change, now = 100) => getRemixableTerms({ ...asset, ...change }, now).map(({ id }) => id)
  expect(remixable({})).toEqual([1n, 6n])
  expect(remixable({ parents: [{}], expiresAt: 100 })).toEqual([1n])
  expect(remixable({ expiresAt: 99 })).toEqual([])
})
