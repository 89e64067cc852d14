import fc from 'fast-check'
import { expect, test } from 'vitest'
import { toTerms } from './terms.ts'
import { getQuestions, noAnswers, resolveLicense } from './wizard.ts'

const contracts = { RoyaltyPolicyLAP: `0x${'11'.repeat(20)}`, WIP: `0x${'22'.repeat(20)}` }

test.each([
  [false, false, [], { kind: 'reserved' }],
  [false, true, [], { kind: 'social-remix' }],
  [true, false, ['fee'], { kind: 'commercial-use', fee: 2n * 10n ** 18n }],
  [true, true, ['royalty', 'fee'], { kind: 'commercial-remix', fee: 2n * 10n ** 18n, share: 2_010_000 }],
])('commercial %s, derivatives %s', (commercial, derivatives, further, license) => {
  const answers = { commercial, derivatives, royalty: '2.01', fee: '2' }
  expect(getQuestions(answers)).toEqual(['commercial', 'derivatives', ...further])
  expect(resolveLicense(answers).value).toEqual(license)
})

test('nothing is answered for the creator', () => {
  const { value, problems } = resolveLicense(noAnswers)
  expect(value).toBeUndefined()
  expect([problems.commercial.code, problems.derivatives.code]).toEqual([
    'question-unanswered',
    'question-unanswered',
  ])
  expect(resolveLicense({ ...noAnswers, commercial: true, derivatives: true }).problems.royalty.code).toBe(
    'royalty-invalid',
  )
})

test('the terms never betray an answer, and a question that is not asked neither blocks nor counts', () => {
  const choice = fc.option(fc.boolean(), { nil: undefined })
  const typed = fc.oneof(fc.string(), fc.nat(150).map(String))
  fc.assert(
    fc.property(
      fc.record({ commercial: choice, derivatives: choice, royalty: typed, fee: typed }),
      (answers) => {
        const { value, problems } = resolveLicense(answers)
        const faulty = Object.keys(problems).filter((question) => problems[question])
        expect(getQuestions(answers)).toEqual(expect.arrayContaining(faulty))
        expect(value === undefined).toBe(faulty.length > 0)
        if (!value) return
        const terms = toTerms(value, contracts)
        expect([terms.commercialUse, terms.derivativesAllowed]).toEqual([
          answers.commercial,
          answers.derivatives,
        ])
        expect(terms.commercialRevShare).toBeLessThanOrEqual(
          answers.commercial && answers.derivatives ? 100_000_000 : 0,
        )
        if (!answers.commercial) expect(terms.defaultMintingFee).toBe(0n)
      },
    ),
    { seed: 2, numRuns: 500 },
  )
})
