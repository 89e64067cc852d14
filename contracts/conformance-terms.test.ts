import { PILFlavor } from '@story-protocol/core-sdk'
import { encodeFunctionData, zeroAddress } from 'viem'
import { describe, expect, test } from 'vitest'
import { type Terms, toTerms } from '#core/license/terms.ts'
import { simulateEach } from '#core/rpc/multicall.ts'
import { problemCode } from '#core/rpc/test/problem-code.ts'
import { dryRunRegistration } from '#core/work/register/dry-run-registration.ts'
import { newMetadata } from '#core/work/test/creator.ts'
import { artifact, contract, verdict } from './test/calls.ts'
import { openTarget } from './test/target.ts'
import { needsUnsupportedModule, toLocalTerms, vectors } from './test/vectors.ts'

// This file sends no transaction.

const creator = await openTarget()
const { client, contracts } = creator
const template = contract(creator, 'PILicenseTemplate', contracts.PILicenseTemplate)
const { outcomes, termCases, termGrid } = vectors
const local = (measured: object) => toLocalTerms(measured, contracts)

test('terms id 1 is social remixing', async () => {
  const terms = toTerms({ kind: 'social-remix' }, contracts)
  expect(await template.read('getLicenseTerms', 1n)).toEqual(local(outcomes.noCommercial_derivatives))
  expect(await template.read('getLicenseTermsId', terms)).toBe(1n)
})

test.each(termCases.filter((termCase) => !needsUnsupportedModule(termCase)))(
  '$base with $change',
  async ({ base, change, accepted, error, selector }) => {
    const terms = local({ ...outcomes[base], ...change })
    const answer = await verdict(creator, template.call('registerLicenseTerms', terms))
    expect(answer).toEqual(accepted ? 'accepted' : { error, selector })

    const dryRun = dryRunRegistration(client, {
      contracts,
      account: creator.address,
      metadata: newMetadata(),
      terms,
    })
    if (accepted) await dryRun
    else expect(await problemCode(dryRun)).toBe('terms-refused')
  },
)

describe('the grid of 4,096 combinations', () => {
  const grid = Array.from({ length: 2 ** termGrid.fields.length }, (_, index) => ({
    ...outcomes.noCommercial_noDerivatives,
    uri: '',
    ...Object.fromEntries(termGrid.fields.filter((_, bit) => index & (1 << bit))),
  }))
  const expected = [...termGrid.results].map((digit) => termGrid.outcomes[Number.parseInt(digit, 36)])

  test('gets the same verdicts and selectors', async () => {
    const abi = artifact('PILicenseTemplate').abi.filter(({ name }) => name === 'registerLicenseTerms')
    const answers: string[] = []
    for (let start = 0; start < grid.length; start += 128) {
      const calls = grid.slice(start, start + 128).map((terms) => ({
        to: template.address,
        data: encodeFunctionData({ abi, functionName: 'registerLicenseTerms', args: [local(terms)] }),
      }))
      for (const { success, returnData } of await simulateEach(client, { contracts, calls }))
        answers.push(success ? 'accepted' : returnData)
    }
    expect(answers).toHaveLength(4_096)
    expect(answers).toEqual(expected.map((outcome) => termGrid.selectors[outcome] ?? outcome))
  })

  test("Story's SDK accepts the same combinations", () => {
    const disagreements = grid.filter((terms, index) => {
      try {
        PILFlavor.validateLicenseTerms(toLocalTerms(terms, vectors.addresses[1315]))
        return expected[index] !== 'accepted'
      } catch {
        return expected[index] === 'accepted'
      }
    })
    expect(disagreements).toEqual([])
  })
})

describe("Story's SDK builds the same terms", () => {
  const paid = { defaultMintingFee: 5n, currency: contracts.WIP, royaltyPolicy: contracts.RoyaltyPolicyLAP }

  test.each([
    [{ kind: 'social-remix' }, PILFlavor.nonCommercialSocialRemixing()],
    [{ kind: 'commercial-use', fee: 5n }, PILFlavor.commercialUse(paid)],
    [
      { kind: 'commercial-remix', fee: 5n, share: 10_000_000 },
      PILFlavor.commercialRemix({ ...paid, commercialRevShare: 10 }),
    ],
  ] as const)('$0.kind', (license, flavor: Terms) => {
    // The SDK scales the share when it sends, and fills the checker's data with 20 zero bytes.
    expect(flavor.commercializerCheckerData).toBe(zeroAddress)
    const sent = {
      ...flavor,
      commercialRevShare: flavor.commercialRevShare * 1e6,
      commercializerCheckerData: '0x',
    }
    expect(toTerms(license, contracts)).toEqual(sent)
  })

  test("but the SDK's zero bytes make other terms than id 1", async () => {
    expect(await template.read('getLicenseTermsId', PILFlavor.nonCommercialSocialRemixing())).not.toBe(1n)
  })
})
