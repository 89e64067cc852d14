import { createWalletClient, type EIP1193Provider, type Hex, http, isHex, numberToHex } from 'viem'
import { generatePrivateKey, type PrivateKeyAccount, privateKeyToAccount } from 'viem/accounts'
import type { CreateConnectorFn } from 'wagmi'
import { injected } from 'wagmi/connectors/injected'
import { fundWallet } from '#core/account/fund-wallet.ts'
import type { Site } from '#core/site/site.ts'
import { readLocal, writeLocal } from './local-storage.ts'

export const practiceWalletId = 'practice'

function findAccount(): PrivateKeyAccount | undefined {
  const key = readLocal('practice-key')
  return isHex(key) && key.length === 66 ? privateKeyToAccount(key) : undefined
}

function getAccount(): PrivateKeyAccount {
  const found = findAccount()
  if (found) return found
  const key = generatePrivateKey()
  writeLocal('practice-key', key)
  return privateKeyToAccount(key)
}

type Transaction = { to: Hex; data?: Hex; gas?: Hex; value?: Hex; nonce?: Hex }

function createProvider({ client, network }: Site): EIP1193Provider {
  const wallet = createWalletClient({ chain: client.chain, transport: http(network.rpcUrl) })

  async function request({ method, params = [] }: { method: string; params?: unknown[] }): Promise<unknown> {
    switch (method) {
      case 'eth_requestAccounts':
        await fundWallet(client, getAccount())
        return [getAccount().address]
      case 'eth_accounts':
        // wagmi reconnects to whatever shows an account, so there is none until the creator has asked for one.
        return findAccount() ? [getAccount().address] : []
      case 'eth_chainId':
        return numberToHex(network.id)
      case 'personal_sign':
        return getAccount().signMessage({ message: { raw: params[0] as Hex } })
      case 'eth_sendTransaction': {
        const { to, data, gas, value, nonce } = params[0] as Transaction
        return wallet.sendTransaction({
          account: getAccount(),
          to,
          data,
          gas: gas && BigInt(gas),
          value: value && BigInt(value),
          nonce: nonce && Number(nonce),
        })
      }
      default:
        throw Object.assign(new Error(`The practice wallet does not support ${method}.`), { code: 4200 })
    }
  }
  // Its account and network never change, so it has no events to send.
  return { request, on() {}, removeListener() {} } as EIP1193Provider
}

/** A throwaway key, kept in this browser, that signs without asking. Only for a chain whose coins have no value. */
export function practiceWallet(site: Site): CreateConnectorFn {
  let provider: EIP1193Provider | undefined
  return injected({
    target: {
      id: practiceWalletId,
      name: 'Practice wallet',
      provider: () => (provider ??= createProvider(site)),
    },
  })
}
