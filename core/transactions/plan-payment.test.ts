import { createClient, http, parseEther } from 'viem'
import { expect, test } from 'vitest'
import { createFamily } from '#contracts/test/family.ts'
import { problemCode } from '#core/rpc/test/problem-code.ts'
import { openSandbox } from '#core/rpc/test/sandbox.ts'
import { getAsset } from '#core/work/get-assets.ts'
import { dryRunRegistration } from '#core/work/register/dry-run-registration.ts'
import { estimateRegistrationCost } from '#core/work/register/estimate-registration-cost.ts'
import { planRemix } from '#core/work/remix/plan-remix.ts'
import { newMetadata } from '#core/work/test/creator.ts'
import { planPayment } from './payment.ts'

const { contracts, newCreator, failingClient } = await openSandbox()
const ada = await newCreator()
const fee = parseEther('2')
const parent = await createFamily(ada).original({ defaultMintingFee: fee })
const remix = await createFamily(ada).plan([parent])
const payment = { contracts, spender: contracts.DerivativeWorkflows, amount: fee }
const twice = { ...remix, parents: [...remix.parents, ...remix.parents], fee: 2n * fee }

test('with no coin anywhere to rehearse the fee, there is still a figure and a dry run', async () => {
  const { client, address: account } = await newCreator({ funded: false })
  for (const who of [{}, { account }]) {
    const { wrap, required, cost } = await estimateRegistrationCost(client, { contracts, remix, ...who })
    expect(wrap).toBe(fee)
    expect(required).toBeGreaterThan(fee + cost)
  }
  await dryRunRegistration(client, { contracts, account, metadata: newMetadata(), remix })
})

test('leaves out each step that is done', async () => {
  const { client, address: account, transact } = await newCreator()
  const plan = (change = {}) => planPayment(client, { ...payment, account, ...change })
  expect(await plan({ amount: 0n })).toEqual({})
  const { wrap, approve } = await plan()
  await transact(wrap)
  expect(await plan()).toEqual({ approve })
  await transact(approve)
  expect(await plan()).toEqual({})
  expect((await plan({ amount: fee + 3n })).wrap.value).toBe(3n)
})

test('a wallet with just the required balance can make its first remix', async () => {
  const grace = await newCreator({ funded: false })
  const { required } = await estimateRegistrationCost(grace.client, {
    contracts,
    account: grace.address,
    remix,
  })
  await grace.client.setBalance({ address: grace.address, value: required })
  const family = createFamily(grace)
  await family.getCollection()
  expect((await family.remix(parent)).receipts).toHaveLength(3)
})

test.each([false, true])(
  'a wallet whose coin is wrapped is rehearsed by plain calls (collection: %s)',
  async (has) => {
    const grace = await newCreator()
    const collection = has ? (await grace.createCollection()).collection : undefined
    await grace.transact(
      (await planPayment(grace.client, { ...payment, account: grace.address, amount: twice.fee })).wrap,
    )
    await grace.client.setBalance({ address: grace.address, value: 0n })

    const requests = []
    const transport = http(undefined, {
      onFetchRequest: async (request) => void requests.push(await request.clone().json()),
    })
    const client = createClient({ chain: grace.chain, transport })
    const work = { contracts, account: grace.address, collection, metadata: newMetadata() }
    await dryRunRegistration(client, { ...work, remix })
    expect(await problemCode(dryRunRegistration(client, { ...work, remix: twice }))).toBe(
      'remix-duplicate-parent',
    )
    expect((await estimateRegistrationCost(client, { ...work, remix })).wrap).toBe(0n)

    const simulations = requests.filter(({ method }) => /^eth_(call|estimateGas)$/.test(method))
    expect(Math.max(...simulations.map(({ params }) => params.length))).toBe(2)
    expect(
      requests.filter(({ method }) => !/^eth_(call|estimateGas|get|blockNumber|maxPriority)/.test(method)),
    ).toEqual([])
  },
)

test('an unpaid remix is still checked against the real collection', async () => {
  const { collection } = await ada.createCollection()
  const { metadata } = await ada.register(collection)
  const work = { contracts, account: ada.address, collection, metadata, remix }
  expect(await problemCode(dryRunRegistration(ada.client, work))).toBe('duplicate')
})

test('an RPC that is down is not taken for a rule or an empty wallet', async () => {
  const client = await failingClient()
  const asset = await getAsset(ada.client, { contracts, ipId: parent.ipId })
  expect(await problemCode(planPayment(client, { ...payment, account: ada.address }))).toBe('rpc-unreachable')
  expect(await problemCode(planRemix(client, { contracts, parents: [{ asset }] }))).toBe('rpc-unreachable')
})
