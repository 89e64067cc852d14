import { queryOptions, skipToken, type UndefinedInitialDataOptions } from '@tanstack/react-query'
import type { Address } from 'viem'
import { getLicenses, type HeldLicenses } from '#core/royalties/get-licenses.ts'
import type { Site } from '#core/site/site.ts'

export function licensesQuery(
  { client, network }: Site,
  account: Address | undefined,
): UndefinedInitialDataOptions<HeldLicenses, Error, HeldLicenses, unknown[]> {
  return queryOptions({
    queryKey: ['money', 'licenses', account] as unknown[],
    queryFn: account ? () => getLicenses(client, { contracts: network.contracts, account }) : skipToken,
  })
}
