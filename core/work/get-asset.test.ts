import { createClient, encodeFunctionData, http } from 'viem'
import { expect, test } from 'vitest'
import { noConfig } from '#contracts/test/calls.ts'
import { licenseAttachmentWorkflowsAbi } from '#core/rpc/abi/workflows.ts'
import { problemCode } from '#core/rpc/test/problem-code.ts'
import { openSandbox } from '#core/rpc/test/sandbox.ts'
import { getAsset } from './get-assets.ts'
import { parseRegistration } from './register/find-registrations.ts'
import { newMetadata, randomHex } from './test/creator.ts'

// Every field, impostors and disabled terms are in the conformance suite.

const { contracts, newCreator, failingClient } = await openSandbox()
const ada = await newCreator()
const { collection } = await ada.createCollection()
const { ipId } = await ada.register(collection)

test('takes an id in lower case, and gives it back with its checksum', async () => {
  expect(await getAsset(ada.client, { contracts, ipId: ipId.toLowerCase() })).toMatchObject({
    ipId,
    collection,
  })
})

test('reads 32 terms in as few requests as one, and counts the rest', async () => {
  const offers = Array.from({ length: 34 }, (_, share) => ({
    terms: { ...ada.remix, commercialRevShare: share, uri: '' },
    licensingConfig: noConfig,
  }))
  const data = encodeFunctionData({
    abi: licenseAttachmentWorkflowsAbi,
    args: [collection, ada.address, newMetadata(), offers, false],
  })
  const receipt = await ada.transact({ to: contracts.LicenseAttachmentWorkflows, data })

  let requests = 0
  const transport = http(undefined, { onFetchRequest: () => void requests++ })
  const client = createClient({ chain: ada.chain, transport })
  const asset = await getAsset(client, {
    contracts,
    ...parseRegistration(receipt, { contracts, collection }),
  })
  expect(asset?.licenses.map(({ terms }) => terms)).toEqual(offers.slice(0, 32).map(({ terms }) => terms))
  expect(asset?.unlistedLicenses).toBe(2)
  expect(requests).toBe(3)
})

test.each([0, 1, 2])('does not say "not registered" when the RPC fails after %i answers', async (answers) => {
  expect(await problemCode(getAsset(await failingClient({ answers }), { contracts, ipId }))).toBe(
    'rpc-unreachable',
  )
})

test.each(['Multicall3', 'IPAssetRegistry', 'LicenseRegistry', 'LicenseToken'])(
  'does not say "not registered" when the address of %s is wrong',
  async (name) => {
    const wrong = { ...contracts, [name]: randomHex(20) }
    expect(await problemCode(getAsset(ada.client, { contracts: wrong, ipId }))).toBe('registry-missing')
  },
)

test('tells a registered work whose collection no longer answers', async () => {
  const { collection } = await ada.createCollection()
  const { ipId } = await ada.register(collection)
  await ada.client.setCode({ address: collection, bytecode: '0x5f5ffd' })
  expect(await problemCode(getAsset(ada.client, { contracts, ipId }))).toBe('asset-unreadable')
})
