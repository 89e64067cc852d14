import { type Config, useConfig } from 'wagmi'
import { getConnection, getConnectorClient } from 'wagmi/actions'
import type { Wallet } from '#core/transactions/signer.ts'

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

/** wagmi's connection, as the core's wallet. */
export function useWallet(): Wallet {
  const wagmi = useConfig()
  return {
    getAddress: () => awaitReconnection(wagmi).then(() => getConnection(wagmi).address),
    async getState() {
      const { connector } = getConnection(wagmi)
      const [accounts, chainId] = await Promise.all([connector?.getAccounts(), connector?.getChainId()])
      return { account: accounts?.[0], chainId }
    },
    getClient(account) {
      const { connector } = getConnection(wagmi)
      return getConnectorClient(wagmi, { account, chainId: wagmi.chains[0].id, connector })
    },
  }
}
