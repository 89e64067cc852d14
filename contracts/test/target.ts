import { readFile } from 'node:fs/promises'
import type { Hex } from 'viem'
import { mnemonicToAccount, privateKeyToAccount } from 'viem/accounts'
import { attachChain } from '#cli/sandbox/chain/chain.ts'
import { readSandboxSettings } from '#cli/sandbox/settings.ts'
import { networks } from '#core/rpc/networks.ts'
import { openSharedChain } from '#core/rpc/test/shared-chain.ts'
import { createCreator } from '#core/work/test/creator.ts'

const anvilMnemonic = 'test test test test test test test test test test test junk'

/** The chain that the settings name, or our registry on a fresh anvil, and a funded creator on it. */
export async function openTarget() {
  const key = process.env.COLOPHON_PRIVATE_KEY as Hex | undefined
  return createCreator(await openNetwork(), key ? privateKeyToAccount(key) : mnemonicToAccount(anvilMnemonic))
}

export async function openNetwork() {
  const { network = 'sandbox', rpcUrl } = await readSandboxSettings(process.env)
  if (network === 'sandbox') return rpcUrl ? (await attachChain({ rpcUrl })).network : openSharedChain()
  if (!rpcUrl)
    throw new Error('The suite spends gas, so it reaches another chain only through COLOPHON_RPC_URL.')
  return { ...network, rpcUrl, contracts: { ...(await readFileContracts()), ...network.contracts } }
}

/** The settings keep only the contracts that the app calls. A deployment file also names others that emit events. */
async function readFileContracts() {
  const name = process.env.COLOPHON_NETWORK
  return name in networks ? {} : JSON.parse(await readFile(name, 'utf8')).contracts
}
