import { skipToken, type UseQueryOptions } from '@tanstack/react-query'
import type { Address } from 'viem'
import { getLicenses, type HeldLicenses } from '#core/royalties/get-licenses.ts'
import type { Site } from '#core/site/site.ts'

export function licensesQuery(
  { client, network }: Site,
  account: Address | undefined,
): UseQueryOptions<HeldLicenses> {
  return {
    queryKey: ['money', 'licenses', account],
    queryFn: account ? () => getLicenses(client, { contracts: network.contracts, account }) : skipToken,
  }
}
