import { skipToken, useQuery } from '@tanstack/react-query'
import { useConnection } from 'wagmi'
import { canBatchCalls } from '#core/transactions/call-batches.ts'
import { requireWallet } from '#core/transactions/signer.ts'
import { useSite } from './use-site.ts'
import { useWallet } from './use-wallet.ts'

/** Whether the connected wallet takes several calls in one prompt. False until it has answered. */
export function useCanBatchCalls(): boolean {
  const site = useSite()
  const wallet = useWallet()
  const { address: account, chainId, connector } = useConnection()
  const { data } = useQuery({
    queryKey: ['account', 'call-batches', account, chainId, connector?.uid],
    queryFn: account ? async () => canBatchCalls(await requireWallet({ site, wallet, account })) : skipToken,
  })
  return data ?? false
}
