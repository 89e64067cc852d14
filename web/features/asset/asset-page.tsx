import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { Redirect } from 'wouter'
import { useHistoryState } from 'wouter/use-browser-location'
import { parseLink } from '#core/site/links.ts'
import { draftPath } from '#core/work/draft.ts'
import { AssetGate } from '#web/components/asset-gate.tsx'
import { ProblemPage } from '#web/components/ui/problem-page.tsx'
import { useDrafts } from '#web/hooks/use-drafts.ts'
import { useSite } from '#web/hooks/use-site.ts'
import { AssetView } from './asset-view.tsx'

function RegisteredAsset({ ipId }: { ipId: Address }): ReactNode {
  const draftId = useHistoryState<{ draftId?: string } | null>()?.draftId
  const draft = useDrafts().all?.find(({ id }) => id === draftId)
  const outcome = draft?.outcome

  // The block that this creator was just shown has been undone. The draft knows what to do next.
  if (draft && (outcome?.isUndone || outcome?.ipId !== ipId))
    return <Redirect replace to={draftPath(draft, 'review')} />
  return <AssetGate ipId={ipId}>{(asset) => <AssetView asset={asset} justRegistered={outcome} />}</AssetGate>
}

export function AssetPage({ params }: { params: { chainId: string; address: string } }): ReactNode {
  const { value: ipId, problem } = parseLink(params, useSite().network)
  return problem ? <ProblemPage problem={problem} /> : <RegisteredAsset key={ipId} ipId={ipId} />
}
