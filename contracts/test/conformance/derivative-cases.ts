import { getAddress, zeroAddress } from 'viem'
import { expect, test } from 'vitest'
import { toTerms } from '#core/license/terms.ts'
import { problemCode } from '#core/rpc/test/problem-code.ts'
import { simulateCall } from '#core/transactions/send-call.ts'
import { type Creator, randomHex } from '#core/work/test/creator.ts'
import { verdict } from '../calls.ts'
import { createFamily, type Work } from '../family.ts'
import { vectors } from '../vectors.ts'

/** Cases that the app cannot reach, and on which this registry differs by design or has nothing to call. */
const outOfReach = [
  /^derivative (of no\/no IP )?using/,
  /setApproval|^approval required, given/,
  /^commercializer checker/,
  /^parent address is not an IP \(commercial/,
  /^no parents \(workflow/,
]

export function derivativeCases(creator: Creator) {
  const { client, contracts, address: account, transact } = creator
  const family = createFamily(creator)
  const { original, originals, bare, remix, social, encodeLink, encodeMint, encodeUnchecked } = family
  const stranger = getAddress(randomHex(20))
  const reserved = toTerms({ kind: 'reserved' }, contracts)
  const commercialUse = toTerms({ kind: 'commercial-use', fee: 0n }, contracts)
  const oneOff = { derivativesReciprocal: false }
  const lrp = { royaltyPolicy: vectors.addresses[1315].RoyaltyPolicyLRP }
  const share = (percent: number) => ({ commercialRevShare: percent * 1e6 })
  const overFull = { commercialRevShare: 100_000_001 }

  const of =
    (...changes: object[]) =>
    async () => {
      const works: Work[] = []
      for (const change of changes) works.push(await original(change))
      return works
    }
  const citingId1 = (change: object) => async () => [{ ...(await original(change)), termsId: 1n }]
  const generation = (number: number, change: object) => async () => {
    let work = await original(change)
    for (let made = 1; made < number; made++) work = await remix(work)
    return [work]
  }
  const then = async (work: Promise<Work>, step: (work: Work) => Promise<unknown>) => {
    await step(await work)
    return work
  }

  /** The parents of a remix, and the rule that planRemix must name if the chain refuses it. */
  const remixes: Record<string, [() => Promise<Work[]>, string?]> = {
    'parent no-commercial no-derivatives': [of(reserved), 'no-derivatives'],
    'parent no-commercial derivatives (id 1)': [of(social)],
    'parent commercial no-derivatives': [of(commercialUse), 'no-derivatives'],
    'parent commercial derivatives': [of({})],
    'parent has no terms, child cites default id 1': [async () => [await bare()], 'not-offered'],
    'parent no/no, child cites default id 1': [citingId1(reserved), 'not-offered'],
    'parent commercial no-derivatives, child cites default id 1': [citingId1(commercialUse), 'not-offered'],
    'terms id does not exist': [async () => [{ ...(await original()), termsId: 2n ** 64n }], 'not-offered'],
    'grandchild, reciprocal terms': [generation(2, {})],
    'child, non-reciprocal terms': [of(oneOff)],
    'grandchild, non-reciprocal terms': [generation(2, oneOff), 'not-reciprocal'],
    'approval required, not given': [of({ derivativesApproval: true }), 'needs-approval'],
    'two parents, same reciprocal terms id': [of({}, {})],
    'two parents, reciprocal, 10% and 20%': [of({}, share(20)), 'parents-clash'],
    'two parents, commercial and non-commercial': [of({}, social), 'parents-clash'],
    'two parents, reciprocal and non-reciprocal': [of({}, oneOff), 'parents-clash'],
    'two parents, non-reciprocal, 10% and 20%': [of(oneOff, { ...oneOff, ...share(20) })],
    'two parents, LAP and LRP': [of(oneOff, { ...oneOff, ...lrp }), 'parents-clash'],
    'same parent twice': [async () => Array(2).fill(await original()), 'duplicate-parent'],
    'two parents, id 1 and the SDK spelling of the same flavour': [
      of(social, { ...social, commercializerCheckerData: zeroAddress }),
      'parents-clash',
    ],
    '16 parents': [() => originals(16, social)],
    '17 parents': [() => originals(17, social), 'too-many-parents'],
    'maxRevenueShare 0 (means no limit)': [of({})],
    'maxRts 0 with LAP': [of({})],
    'maxRts 0 with LRP': [of(lrp)],
    'LAP 100%: generation 1': [generation(1, share(100))],
    'LAP 100%: generation 2': [generation(2, share(100)), 'royalties-too-high'],
    'LAP 60%: generation 1': [generation(1, share(60))],
    'LAP 60%: generation 2': [generation(2, share(60)), 'royalties-too-high'],
    'LAP 50%: generation 1': [generation(1, share(50))],
    'LAP 50%: generation 2': [generation(2, share(50))],
    'LAP 50%: generation 3': [generation(3, share(50)), 'royalties-too-high'],
    'LRP 60%: generation 1': [generation(1, { ...lrp, ...share(60) })],
    'LRP 60%: generation 2': [generation(2, { ...lrp, ...share(60) })],
    'LRP 60%: generation 3': [generation(3, { ...lrp, ...share(60) })],
    'derive from share 100.000001%': [of(overFull), 'royalties-too-high'],
    'owner disabled the terms': [
      async () => [await then(original(), (work) => family.configure(work, { disabled: true }))],
      'terms-disabled',
    ],
    'parent has expired': [async () => [await family.expiredRemix()], 'expired'],
  }

  async function paid(change: object, { wrap = true, approve = true } = {}) {
    const parent = await original({ defaultMintingFee: 100n })
    await family.emptyWallet()
    if (wrap) await transact({ ...family.at('WIP').call('deposit'), value: 100n })
    if (approve) await transact(family.at('WIP').call('approve', contracts.DerivativeWorkflows, 100n))
    return encodeUnchecked([parent], change)
  }
  const link = async (child: Promise<Work>) => encodeLink(await child, [await original(social)])

  /** Other calls, by the creator unless the name says "stranger", and the code that the app has for the error. */
  const calls: Record<string, [() => Promise<object>, string?]> = {
    'stranger mints id-1 licence token on no/no parent': [
      async () => encodeMint((await citingId1(reserved)())[0]),
    ],
    'stranger mints id-1 licence token on parent with no terms': [async () => encodeMint(await bare())],
    'stranger mints licence token under attached no/no terms': [
      async () => encodeMint(await original(reserved)),
    ],
    'owner mints token under unattached id 1 on own no/no IP': [
      async () => encodeMint((await citingId1(reserved)())[0]),
    ],
    'stranger mints free commercial licence token (fee 0)': [async () => encodeMint(await original())],
    'parent address is not an IP (non-commercial terms)': [
      () => encodeUnchecked([{ ipId: stranger, termsId: 1n }]),
      'remix-not-offered',
    ],
    'derivative attaches its own further terms': [
      async () => family.encodeAttach(await remix(await original()), 1n),
    ],
    'mint licence token from non-reciprocal child': [
      async () => encodeMint(await remix(await original(oneOff))),
    ],
    'no parents (LicensingModule)': [async () => encodeLink(await bare(), [])],
    'parents and ids differ in length': [
      async () => encodeLink(await bare(), [await original(social)], [1n, 1n]),
    ],
    'child already has terms attached': [() => link(original(social))],
    'child is already a derivative': [async () => link(remix(await original(social)))],
    'child already has children': [() => link(then(original(social), remix))],
    'child is its own parent': [() => bare().then((work) => encodeLink(work, [work]))],
    'child has issued licence tokens': [() => link(then(bare(), (work) => transact(encodeMint(work))))],
    'caller does not own child': [() => link(bare())],
    'maxRevenueShare below parent share': [
      async () => encodeUnchecked([await original()], { maxRevenueShare: 9_999_999 }),
      'remix-share-raised',
    ],
    'fee, no WIP allowance': [() => paid({}, { approve: false }), 'payment-not-approved'],
    'fee, allowance but no WIP balance': [() => paid({}, { wrap: false }), 'payment-not-covered'],
    'fee above maxMintingFee': [() => paid({ maxMintingFee: 99n }), 'remix-fee-raised'],
    'fee with maxMintingFee 0 (means no limit)': [() => paid({})],
    'register IP with share 100.000001%': [
      async () => family.encodeAttach(await bare(), (await original(overFull)).termsId),
    ],
    'mint token from share 100.000001%': [async () => encodeMint(await original(overFull))],
    'attach same terms twice': [async () => family.encodeAttach(await original(social), 1n)],
    'owner later attaches id 1 to a no/no IP': [
      async () => family.encodeAttach(await original(reserved), 1n),
    ],
  }

  // Only Story has the LRP policy.
  const cases = vectors.derivativeCases
    .filter(({ case: name }) => family.isStory || !name.includes('LRP'))
    .map(({ case: name, accepted, error, selector }) => ({
      name,
      measured: accepted ? 'accepted' : { error, selector },
    }))

  test('every case is run, or is out of reach', () => {
    const left = vectors.derivativeCases
      .map(({ case: name }) => name)
      .filter((name) => !remixes[name] && !calls[name])
    expect(left.filter((name) => !outOfReach.some((pattern) => pattern.test(name)))).toEqual([])
  })

  test.each(cases.filter(({ name }) => remixes[name]))('$name', async ({ name, measured }) => {
    const [makeParents, rule] = remixes[name]
    const parents = await makeParents()
    const call = await encodeUnchecked(parents)
    expect(await verdict(creator, call)).toEqual(measured)
    if (measured === 'accepted') {
      expect(await verdict(creator, await family.encode(await family.plan(parents)))).toBe('accepted')
      return
    }
    expect(await problemCode(family.plan(parents))).toBe(`remix-${rule}`)
    // The chain has one error for several rules.
    const fromChain = measured.error.endsWith('NotCompatibleForDerivative') ? 'refused' : rule
    expect(await problemCode(simulateCall(client, { account, call }))).toBe(`remix-${fromChain}`)
  })

  test.each(cases.filter(({ name }) => calls[name]))('$name', async ({ name, measured }) => {
    const [makeCall, code] = calls[name]
    const call = await makeCall()
    expect(await verdict(creator, call, /^(stranger|caller)/.test(name) ? stranger : account)).toEqual(
      measured,
    )
    if (code) expect(await problemCode(simulateCall(client, { account, call }))).toBe(code)
  })
}
