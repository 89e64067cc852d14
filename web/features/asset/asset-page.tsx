import { useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { Redirect } from 'wouter'
import { useHistoryState } from 'wouter/use-browser-location'
import { draftPath } from '#domain/draft.ts'
import { shorten } from '#domain/format.ts'
import { parseLink } from '#domain/links.ts'
import { type Problem, toProblem } from '#domain/problem.ts'
import { assetQuery } from '#flow/asset-query.ts'
import { useDrafts } from '#flow/drafts/use-drafts.ts'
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
  const site = useSite()
  const { network } = site
  const { data, error, refetch } = useQuery(assetQuery(site, ipId))
  const draftId = useHistoryState<{ draftId?: string } | null>()?.draftId
  const draft = useDrafts().all?.find(({ id }) => id === draftId)
  const outcome = draft?.outcome

  // The block that this creator was just shown has been undone. The draft knows what to do next.
  if (draft && (outcome?.isUndone || outcome?.ipId !== ipId))
    return <Redirect replace to={draftPath(draft, 'review')} />
  if (data) return <AssetView asset={data} fresh={outcome} />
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
    return <ProblemPage problem={notRegistered(ipId, network.name)} onRetry={() => refetch()} />
  return <Loading>Reading the record…</Loading>
}

export function AssetPage({ params }: { params: { chainId: string; address: string } }): ReactNode {
  const { value: ipId, problem } = parseLink(params, useSite().network)
  return problem ? <ProblemPage problem={problem} /> : <Lookup key={ipId} ipId={ipId} />
}
