import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts'
import { onTestFinished } from 'vitest'
import { createCreator } from '#core/work/test/creator.ts'
import { TestWallet } from './wallet.ts'

/** A connected wallet with 10 coins, and a creator who acts with its key and asks it nothing. */
export async function connectWallet(network, Wallet = TestWallet) {
  const creator = createCreator(network, privateKeyToAccount(generatePrivateKey()))
  const { account, client } = creator
  const wallet = Object.assign(new Wallet({ network, client }), { account, isConnected: true })
  await wallet.setBalance('10')
  onTestFinished(() => client.setAutomine(true))
  return { wallet, creator }
}
