import { type Account, type Address, type Chain, type Client, isAddressEqual, type Transport } from 'viem'
import { getBalance } from 'viem/actions'
import type { Config } from 'wagmi'
import { getConnection, getConnectorClient } from 'wagmi/actions'
import { toChainError } from '#chain/to-chain-error.ts'
import { ProblemError } from '#domain/problem.ts'
import type { Site } from '../site.ts'
import { accountChanged, lowBalance, otherNetwork, walletMissing } from './problems.ts'

/** The account that a run was checked for. The wallet may have moved on since. */
export type Signer = { site: Site; wagmi: Config; account: Address }

export function rethrowAsProblem(error: unknown): never {
  throw toChainError(error)
}

export function requireSigner(site: Site, wagmi: Config): Signer {
  const { address } = getConnection(wagmi)
  if (!address) throw new ProblemError(walletMissing)
  return { site, wagmi, account: address }
}

/** Asks the wallet itself and not wagmi's copy of its state, because some wallets report a switch late. */
export async function requireWallet({
  site,
  wagmi,
  account,
}: Signer): Promise<Client<Transport, Chain, Account>> {
  const { connector } = getConnection(wagmi)
  if (!connector) throw new ProblemError(walletMissing)
  const [[current], chainId] = await Promise.all([connector.getAccounts(), connector.getChainId()]).catch(
    rethrowAsProblem,
  )
  if (!current) throw new ProblemError(walletMissing)
  if (!isAddressEqual(current, account)) throw new ProblemError(accountChanged(account))
  if (chainId !== site.network.id) throw new ProblemError(otherNetwork(site.network))
  return getConnectorClient(wagmi, { account, chainId, connector }).catch(rethrowAsProblem)
}

export async function requireBalance({ site, account }: Signer, required: bigint): Promise<void> {
  const balance = await getBalance(site.client, { address: account }).catch(rethrowAsProblem)
  if (balance < required) throw new ProblemError(lowBalance(site.network, { balance, required }))
}
