import { parseEther } from 'viem'
import { expect, test } from 'vitest'
import { createKeyWallet } from '#core/account/create-key-wallet.ts'
import { createSilentRun } from '#core/base/run.ts'
import { toTerms } from '#core/license/terms.ts'
import { openSandbox } from '#core/rpc/test/sandbox.ts'
import { createSite } from '#core/site/site.ts'
import { createFlowEnvironment } from '#core/transactions/create-flow-environment.ts'
import { runFlow } from '#core/transactions/run-flow.ts'
import { getAsset } from '#core/work/get-assets.ts'
import { createLicensePurchase } from './buy-license.ts'
import { createClaimFlow } from './create-claim-flow.ts'
import { createPaymentFlow } from './create-payment-flow.ts'
import { planClaim } from './earnings.ts'
import { getEarnings } from './get-earnings.ts'
import { getLicenses } from './get-licenses.ts'
import { createRoyaltyPurchase } from './pay-royalty.ts'

const { network, contracts, newCreator } = await openSandbox()
const site = createSite({ network, gateways: [] }, {})
const [fee, share] = [parseEther('1'), 10_000_000]

async function registerWork() {
  const owner = await newCreator()
  const { collection } = await owner.createCollection()
  const terms = toTerms({ kind: 'commercial-remix', fee, share }, contracts)
  const { ipId } = await owner.register(collection, { terms })
  const asset = await getAsset(site.client, { contracts, ipId })
  return { owner, asset, license: createLicensePurchase(site, asset, asset.licenses[0].id) }
}

/** Runs a flow as `user`, with `stored` as its order. */
function runOrder(createFlow, user, stored, parameters) {
  const wallet = createKeyWallet(site, user.account)
  const order = { read: () => stored, save: async (change) => void Object.assign(stored, change) }
  return runFlow(createFlow({ site, wallet, ...parameters }, order), {
    environment: createFlowEnvironment(site, wallet, order),
    run: createSilentRun(),
    repeat: false,
  })
}

const pay = (user, purchase, order) => runOrder(createPaymentFlow, user, order, { purchase })
const agreeTo = (amount, share = 0) => ({ consent: { amount: `${amount}`, share } })

test('an order buys one license, even when it is run again with its attempt lost', async () => {
  const [{ license }, buyer] = await Promise.all([registerWork(), newCreator()])
  const order = agreeTo(fee, share)
  const outcome = await pay(buyer, license, order)

  expect(await pay(buyer, license, { ...order, attempt: undefined })).toEqual(outcome)
  const { licenses } = await getLicenses(site.client, { contracts, account: buyer.address })
  expect(licenses.map(({ tokenId }) => tokenId)).toEqual([outcome.value])
})

test('nothing is sent for a price that is not the agreed one, or to a work with no vault', async () => {
  const [{ asset, license }, buyer] = await Promise.all([registerWork(), newCreator()])

  await expect(pay(buyer, license, agreeTo(fee - 1n, share))).rejects.toMatchObject({
    problem: { code: 'price-changed' },
  })
  await expect(pay(buyer, createRoyaltyPurchase(site, asset), agreeTo(5n))).rejects.toMatchObject({
    problem: { code: 'payment-no-vault' },
  })
  expect(await buyer.client.getTransactionCount(buyer)).toBe(0)
})

test('the owner, and nobody else, claims a fee and a tip', async () => {
  const [{ owner, asset, license }, buyer] = await Promise.all([registerWork(), newCreator()])
  await pay(buyer, license, agreeTo(fee, share))
  expect(await pay(buyer, createRoyaltyPurchase(site, asset), agreeTo(5n))).toMatchObject({ value: 5n })

  const account = owner.address
  const { works } = await getEarnings(site.client, { contracts, account, ipIds: [asset.ipId] })
  const claim = (user) => runOrder(createClaimFlow, user, { consent: planClaim(works, 0n) }, { account })
  await expect(claim(buyer)).rejects.toMatchObject({ problem: { code: 'earnings-not-yours' } })
  expect(await claim(owner)).toMatchObject({ value: fee + 5n })
})
