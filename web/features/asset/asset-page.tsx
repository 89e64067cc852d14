import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { Redirect } from 'wouter'
import { useHistoryState } from 'wouter/use-browser-location'
import { draftPath } from '#domain/draft.ts'
import { parseLink } from '#domain/links.ts'
import { AssetGate } from '#flow/asset-gate.tsx'
import { useDrafts } from '#flow/drafts/use-drafts.ts'
import { useSite } from '#flow/site.ts'
import { ProblemPage } from '#ui/problem-page.tsx'
import { AssetView } from './asset-view.tsx'

function Lookup({ ipId }: { ipId: Address }): ReactNode {
  const draftId = useHistoryState<{ draftId?: string } | null>()?.draftId
  const draft = useDrafts().all?.find(({ id }) => id === draftId)
  const outcome = draft?.outcome

  // The block that this creator was just shown has been undone. The draft knows what to do next.
  if (draft && (outcome?.isUndone || outcome?.ipId !== ipId))
    return <Redirect replace to={draftPath(draft, 'review')} />
  return <AssetGate ipId={ipId}>{(asset) => <AssetView asset={asset} fresh={outcome} />}</AssetGate>
}

export function AssetPage({ params }: { params: { chainId: string; address: string } }): ReactNode {
  const { value: ipId, problem } = parseLink(params, useSite().network)
  return problem ? <ProblemPage problem={problem} /> : <Lookup key={ipId} ipId={ipId} />
}
