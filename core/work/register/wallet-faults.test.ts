import { decodeFunctionData, erc20Abi, parseEther } from 'viem'
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { expect, test } from 'vitest'
import { openTestSite } from '#cli/test/open-site.ts'
import { createFamily } from '#contracts/test/family.ts'
import { connectWallet } from '#core/transactions/test/connect-wallet.ts'
import { openDraft } from './test/draft-tab.ts'

const site = await openTestSite()
const newAccount = () => privateKeyToAccount(generatePrivateKey())

test('each prompt can be declined, and what was approved is not asked again', async () => {
  const tab = await openDraft(site, { hasCollection: false })
  const { wallet, client } = tab
  const signature = wallet.hold('personal_sign')
  await tab.register()
  ;(await signature).decline()
  await tab.expectStop('grant', 'declined')

  const [refused, collection, registration] = wallet.holdTransactions(3)
  await tab.register()
  ;(await refused).decline()
  await tab.expectStop('collection', 'declined')
  expect(await client.getTransactionCount(wallet.account)).toBe(0)

  await tab.register()
  ;(await collection).approve()
  ;(await registration).decline()
  await tab.expectStop('register', 'declined')

  wallet.prompts.length = 0
  await tab.register()
  await tab.expectOne({ prompts: 1 })
  expect(wallet.prompts).toEqual(['eth_sendTransaction'])
  expect(await client.getTransactionCount(wallet.account)).toBe(2)
})

test('an account that changes mid-run is not asked to pay', async () => {
  const tab = await openDraft(site, { hasCollection: false })
  tab.network.add(`${site.url}/api/grants`, () => void Object.assign(tab.wallet, { account: newAccount() }))
  await tab.register()
  await tab.expectStop('collection', 'account-changed')
  expect(tab.wallet.transactionPrompts).toBe(0)
})

async function openRemix(...fees) {
  const tab = await openDraft(site, { hasCollection: false })
  const family = createFamily((await connectWallet(tab.creator.network)).creator)
  const parents = []
  for (const fee of fees) parents.push(await family.original({ defaultMintingFee: parseEther(fee) }))
  await tab.startDraft({ parents: parents.map(({ ipId }) => ({ ipId })) })
  return { tab, family, parents }
}

const agreeTo = (fee, percent) => ({ fee: `${parseEther(fee)}`, share: percent * 1e6 })

test('a paid remix of two works wraps and approves exactly the fee, through a reload at every prompt', async () => {
  const { tab, family, parents } = await openRemix('1.5', '1.5')
  const { wallet } = tab
  await tab.reloadAtEachPrompt(4, () => tab.register(agreeTo('3', 20)))
  const asset = await tab.expectOne({ prompts: 4 })

  const [, wrap, approval] = wallet.sent
  expect(wrap.value).toBe(parseEther('3'))
  expect(decodeFunctionData({ abi: erc20Abi, data: approval.data }).args).toEqual([
    tab.creator.contracts.DerivativeWorkflows,
    parseEther('3'),
  ])
  expect(await family.at('WIP').read('balanceOf', wallet.address)).toBe(0n)
  expect(asset.owner).toBe(wallet.address)
  expect(asset.parents.map(({ ipId }) => ipId)).toEqual(parents.map(({ ipId }) => ipId))
})

test('a remix stops when its fee goes up while the approval is open', async () => {
  const { tab, family, parents } = await openRemix('2')
  const [collection, wrap, approval] = tab.wallet.holdTransactions(3)
  await tab.register(agreeTo('2', 10))
  for (const prompt of [collection, wrap]) (await prompt).approve()
  const { approve } = await approval
  await family.configure(parents[0], { mintingFee: parseEther('3') })
  approve()
  await tab.expectStop('register', 'remix-fee-raised')
  expect(tab.wallet.transactionPrompts).toBe(3)
})
