import { type AbiEvent, toEventSelector, toFunctionSelector } from 'viem'
import { formatAbiItem } from 'viem/utils'
import { expect, test } from 'vitest'
import * as assets from '#core/rpc/abi/assets.ts'
import { collectionAbi } from '#core/rpc/abi/collection.ts'
import * as errors from '#core/rpc/abi/errors.ts'
import * as events from '#core/rpc/abi/events.ts'
import * as licensing from '#core/rpc/abi/licensing.ts'
import * as royalties from '#core/rpc/abi/royalties.ts'
import * as workflows from '#core/rpc/abi/workflows.ts'
import { artifact } from './test/calls.ts'
import { vectors } from './test/vectors.ts'

const abi = [
  ...['CoreMetadataModule', 'CoreMetadataViewModule', 'ERC6551Registry', 'IPAccountImpl', 'IPAssetRegistry'],
  ...['LicenseAttachmentWorkflows', 'LicenseRegistry', 'LicensingModule', 'PILicenseTemplate'],
  ...['RegistrationWorkflows', 'SPGNFT', 'WIP', 'DerivativeWorkflows', 'LicenseToken', 'Multicall3'],
  ...[
    'IpRoyaltyVault',
    'RoyaltyModule',
    'RoyaltyPolicyLAP',
    'RoyaltyWorkflows',
    'RoyaltyTokenDistributionWorkflows',
  ],
].flatMap((name) => artifact(name).abi.filter((item) => 'name' in item))

test("every function in the vectors has Story's selector", () => {
  for (const { contract, selector } of vectors.operations.flatMap(({ txs }) => txs)) {
    const functions = artifact(contract.replace('/other', 'Impl')).abi.filter(
      ({ type }) => type === 'function',
    )
    expect(functions.map(toFunctionSelector)).toContain(selector)
  }
})

// Collections and vaults are plain clones here, so nothing emits BeaconUpgraded.
test.each(Object.entries(vectors.events).filter(([name]) => name !== 'BeaconUpgraded'))(
  "the event %s has Story's topic and indexed fields",
  (_, { topic0, indexed }) => {
    const indexedOf = ({ inputs }: AbiEvent) =>
      inputs.filter((input) => input.indexed).map(({ name }) => name)
    const events = abi.filter((item) => item.type === 'event' && toEventSelector(item) === topic0)
    expect(events.map(indexedOf)).toContainEqual(indexed)
  },
)

test("the registry has everything in the app's ABI fragments", () => {
  const shape = (item) => `${formatAbiItem(item)} ${formatAbiItem({ ...item, inputs: item.outputs ?? [] })}`
  // These name rules of Story's that this registry does not have, such as disputes and groups.
  const { remixErrorsAbis: _, ...ownErrors } = errors
  const fragments = Object.values({
    ...assets,
    ...ownErrors,
    ...events,
    ...licensing,
    ...royalties,
    ...workflows,
    collectionAbi,
  }).flat()
  expect(abi.map(shape)).toEqual(expect.arrayContaining(fragments.map(shape)))
})
