import { type Account, type Address, type Chain, type Client, isAddressEqual, type Transport } from 'viem'
import { getBalance } from 'viem/actions'
import { type Problem, ProblemError } from '#core/base/problem.ts'
import type { Run } from '#core/base/run.ts'
import { throwChainError } from '#core/rpc/to-chain-error.ts'
import type { Site } from '#core/site/site.ts'
import { accountChanged, lowBalance, otherNetwork, walletMissing } from './wallet-problems.ts'

export type WalletClient = Client<Transport, Chain, Account>

/** What signs: a wagmi connection in the page, and a private key in the command. */
export type Wallet = {
  /** The connected account, if there is one. */
  getAddress(): Promise<Address | undefined>
  /** What the wallet itself says now. Some wallets report a switch late. */
  getState(): Promise<{ account?: Address; chainId?: number }>
  getClient(account: Address): Promise<WalletClient>
}

/** The account that a run was checked for. The wallet may have switched since. */
export type Signer = { site: Site; wallet: Wallet; account: Address }

/** The checks that every flow begins with. */
export type CommonStep = 'fields' | 'wallet' | 'network' | 'balance'

/** With `expected`, a run that resumes by itself goes on only for the account that began it. */
export async function requireSigner(site: Site, wallet: Wallet, expected?: Address): Promise<Signer> {
  const account = await wallet.getAddress()
  if (!account) throw new ProblemError(walletMissing)
  if (expected && !isAddressEqual(account, expected)) throw new ProblemError(accountChanged(expected))
  return { site, wallet, account }
}

/** Rejects unless the wallet is still on the signer's account and on the site's network. */
export async function requireWallet({ site, wallet, account }: Signer): Promise<WalletClient> {
  const state = await wallet.getState().catch(throwChainError)
  if (!state.account) throw new ProblemError(walletMissing)
  if (!isAddressEqual(state.account, account)) throw new ProblemError(accountChanged(account))
  if (state.chainId !== site.network.id) throw new ProblemError(otherNetwork(site.network))
  return wallet.getClient(account).catch(throwChainError)
}

export async function requireBalance({ site, account }: Signer, required: bigint): Promise<void> {
  const balance = await getBalance(site.client, { address: account }).catch(throwChainError)
  if (balance < required) throw new ProblemError(lowBalance(site.network, { balance, required }))
}

type Parameters = {
  site: Site
  wallet: Wallet
  /** The account that started the run, if it is being resumed. */
  expected?: Address
  /** The flow's own reason to refuse the connected account, if it has one. */
  refuse?(account: Address): Problem | undefined
}

/** The `wallet` and `network` steps of every flow's checks. */
export async function checkSigner(
  run: Run<'wallet' | 'network'>,
  { site, wallet, expected, refuse }: Parameters,
): Promise<Signer> {
  const signer = await run.step('wallet', async () => {
    const signer = await requireSigner(site, wallet, expected)
    const problem = refuse?.(signer.account)
    if (problem) throw new ProblemError(problem)
    return signer
  })
  await run.step('network', () => requireWallet(signer))
  return signer
}
