import { useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { shorten } from '#core/base/format.ts'
import type { Problem } from '#core/base/problem.ts'
import type { Asset } from '#core/work/asset.ts'
import { assetQuery } from '#web/hooks/asset-query.ts'
import { useSite } from '#web/hooks/use-site.ts'
import { PendingPage } from './ui/problem-page.tsx'

const notRegistered = (ipId: Address, network: string): Problem => ({
  code: 'asset-not-found',
  what: 'No work is registered here.',
  why: `${network} has no record under ${shorten(ipId)}.`,
  how: 'Check the link. If the work was registered moments ago, try again.',
})

type Props = { ipId: Address; children: (asset: Asset) => ReactNode }

/** Shows its page once the work has been read from the chain, and otherwise why not. */
export function AssetGate({ ipId, children }: Props): ReactNode {
  const site = useSite()
  const query = useQuery(assetQuery(site, ipId))
  if (query.data) return children(query.data)
  return (
    <PendingPage query={query} notFound={notRegistered(ipId, site.network.name)}>
      Reading the record…
    </PendingPage>
  )
}
