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

/** After a reload wagmi takes a moment to find the wallet again. One that is locked may never answer. */
function awaitReconnection(wagmi: Config): Promise<void> {
  return new Promise((resolve) => {
    const finish = (): void => {
      unsubscribe()
      clearTimeout(timer)
      resolve()
    }
    const check = (): void => {
      if (['connected', 'disconnected'].includes(wagmi.state.status)) finish()
    }
    const timer = setTimeout(finish, 3000)
    const unsubscribe = wagmi.subscribe(({ status }) => status, check)
    check()
  })
}

/** With `expected`, a run that resumes by itself goes on only for the account that began it. */
export async function requireSigner(site: Site, wagmi: Config, expected?: Address): Promise<Signer> {
  await awaitReconnection(wagmi)
  const { address } = getConnection(wagmi)
  if (!address) throw new ProblemError(walletMissing)
  if (expected && !isAddressEqual(address, expected)) throw new ProblemError(accountChanged(expected))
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
