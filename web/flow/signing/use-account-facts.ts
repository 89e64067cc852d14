import { skipToken, useQuery } from '@tanstack/react-query'
import type { Address } from 'viem'
import { findCollection } from '../collections.ts'
import { useSite } from '../site.ts'
import { isSignedIn } from '../wallet/sign-in.ts'

/** What decides which prompts a registration takes. Until it is known, each counts as still to come. */
export function useAccountFacts(account: Address | undefined): { isSignedIn: boolean; collection?: Address } {
  const site = useSite()
  const session = useQuery({
    queryKey: ['account', 'session', account],
    queryFn: account ? () => isSignedIn(account) : skipToken,
  })
  const collection = useQuery({
    queryKey: ['account', 'collection', account],
    queryFn: account
      ? async ({ signal }) => (await findCollection(site, account, { signal })) ?? null
      : skipToken,
  })
  return { isSignedIn: session.data ?? false, collection: collection.data ?? undefined }
}
