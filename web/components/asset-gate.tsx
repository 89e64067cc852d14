import { useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { shorten } from '#core/base/format.ts'
import { type Problem, toProblem } from '#core/base/problem.ts'
import type { Asset } from '#core/work/asset.ts'
import { assetQuery } from '#web/hooks/asset-query.ts'
import { useSite } from '#web/hooks/use-site.ts'
import { Loading } from './ui/loading.tsx'
import { ProblemPage } from './ui/problem-page.tsx'

const notRegistered = (ipId: Address, network: string): Problem => ({
  code: 'asset-not-found',
  what: 'No work is registered here.',
  why: `${network} has no record under ${shorten(ipId)}.`,
  how: 'Check the link. If the work was registered moments ago, try again.',
})

/** Shows its page once the chain has the work, and otherwise why not. */
export function AssetGate({
  ipId,
  children,
}: {
  ipId: Address
  children: (asset: Asset) => ReactNode
}): ReactNode {
  const site = useSite()
  const { data, error, refetch } = useQuery(assetQuery(site, ipId))
  if (data) return children(data)
  if (error) {
    const problem = toProblem(error)
    return (
      <ProblemPage
        problem={problem}
        onRetry={problem.code === 'asset-hidden' ? undefined : () => refetch()}
      />
    )
  }
  if (data === null)
    return <ProblemPage problem={notRegistered(ipId, site.network.name)} onRetry={() => refetch()} />
  return <Loading>Reading the record…</Loading>
}
