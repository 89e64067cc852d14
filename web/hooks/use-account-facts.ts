import { skipToken, useQuery } from '@tanstack/react-query'
import type { Address } from 'viem'
import { isSignedIn } from '#core/account/sign-in.ts'
import { findCollection } from '#core/work/collection/find-collection.ts'
import { useSite } from './use-site.ts'

/** Decides which wallet prompts a registration needs. While it loads, all are assumed to be needed. */
export function useAccountFacts(account: Address | undefined): { isSignedIn: boolean; collection?: Address } {
  const site = useSite()
  const session = useQuery({
    queryKey: ['account', 'session', account],
    queryFn: account ? () => isSignedIn(site, account) : skipToken,
  })
  const collection = useQuery({
    queryKey: ['account', 'collection', account],
    queryFn: account
      ? async ({ signal }) => (await findCollection(site, account, { signal })) ?? null
      : skipToken,
  })
  return { isSignedIn: session.data ?? false, collection: collection.data ?? undefined }
}
