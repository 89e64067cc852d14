import { useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { getAsset } from '#chain/get-asset.ts'
import { shorten } from '#domain/format.ts'
import { parseLink } from '#domain/links.ts'
import { type Problem, toProblem } from '#domain/problem.ts'
import { useSite } from '#flow/site.ts'
import { Loading } from '#ui/loading.tsx'
import { ProblemPage } from '#ui/problem-page.tsx'
import { AssetView } from './asset-view.tsx'

const notRegistered = (ipId: Address, network: string): Problem => ({
  code: 'asset-not-found',
  what: 'No work is registered here.',
  why: `${network} has no record under ${shorten(ipId)}.`,
  how: 'Check the link. If the work was registered moments ago, try again.',
})

function Lookup({ ipId }: { ipId: Address }): ReactNode {
  const { client, network } = useSite()
  const { data, error, refetch } = useQuery({
    queryKey: ['asset', ipId],
    queryFn: async () => (await getAsset(client, { contracts: network.contracts, ipId })) ?? null,
  })
  if (data) return <AssetView asset={data} />
  if (error) return <ProblemPage problem={toProblem(error)} onRetry={() => refetch()} />
  if (data === null)
    return <ProblemPage problem={notRegistered(ipId, network.name)} onRetry={() => refetch()} />
  return <Loading>Reading the record…</Loading>
}

export function AssetPage({ params }: { params: { chainId: string; address: string } }): ReactNode {
  const { value: ipId, problem } = parseLink(params, useSite().network)
  return problem ? <ProblemPage problem={problem} /> : <Lookup key={ipId} ipId={ipId} />
}
