import { skipToken, useQuery } from '@tanstack/react-query'
import { useConfig, useConnection } from 'wagmi'
import { canBundle } from '#chain/bundles.ts'
import { useSite } from '../site.ts'
import { requireWallet } from '../wallet/signer.ts'

/** Whether the connected wallet takes several calls in one prompt. Until it has said so, it does not. */
export function useCanBundle(): boolean {
  const site = useSite()
  const wagmi = useConfig()
  const { address: account, chainId, connector } = useConnection()
  const { data } = useQuery({
    queryKey: ['account', 'bundles', account, chainId, connector?.uid],
    queryFn: account ? async () => canBundle(await requireWallet({ site, wagmi, account })) : skipToken,
  })
  return data ?? false
}
