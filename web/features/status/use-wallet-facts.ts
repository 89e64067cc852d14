import { type UseQueryResult, useQuery } from '@tanstack/react-query'
import { estimateFeesPerGas, getBalance } from 'viem/actions'
import { useConnection } from 'wagmi'
import { isSignedIn } from '#core/account/sign-in.ts'
import type { QuotaResponse } from '#core/site/api.ts'
import { callApi } from '#core/site/call-api.ts'
import type { WalletInfo } from '#core/status/write-diagnostics.ts'
import { useSite } from '#web/hooks/use-site.ts'

/** `required` is the balance that a first registration needs. */
export type WalletFacts = WalletInfo & { required?: bigint; quota: UseQueryResult<QuotaResponse | null> }

/** The gas limits of a collection and a registration on Story's contracts, which cost more than ours. */
const firstRegistrationGas = 2_500_000n

export function useWalletFacts(): WalletFacts | undefined {
  const site = useSite()
  const { client } = site
  const { address, connector, chainId } = useConnection()
  const enabled = address !== undefined
  // Under the key that BalanceStatus reads and refreshes.
  const balance = useQuery({
    queryKey: ['balance', address],
    queryFn: () => address && getBalance(client, { address }),
    enabled,
  })
  const fees = useQuery({ queryKey: ['status', 'fees'], queryFn: () => estimateFeesPerGas(client), enabled })
  const quota = useQuery({
    queryKey: ['status', 'quota', address],
    queryFn: async () =>
      address && (await isSignedIn(site, address)) ? callApi<QuotaResponse>('/api/quota') : null,
    enabled,
  })
  if (!address) return undefined
  return {
    address,
    name: connector?.name,
    chainId,
    balance: balance.isSuccess ? balance.data : undefined,
    required: fees.data && fees.data.maxFeePerGas * firstRegistrationGas,
    quota,
  }
}
