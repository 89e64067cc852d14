import { useQueries } from '@tanstack/react-query'
import type { Site } from '#core/site/site.ts'
import { type Draft, isRegistered } from '#core/work/draft.ts'
import { draftStore, useDrafts } from './use-drafts.ts'
import { useSite } from './use-site.ts'

/** A block this old is not undone. */
const settledMs = 60 * 60_000

const ageOf = ({ outcome }: Draft): number => Date.now() - Date.parse(outcome?.at ?? '')

async function settle(site: Site, draft: Draft): Promise<null> {
  const { confirmRegistration } = await import('#core/work/register/confirm-registration.ts')
  let ipId = await confirmRegistration(site, draft)
  if (!ipId) {
    // One node that lags behind another is not a reorganization.
    await new Promise((resolve) => setTimeout(resolve, 1500))
    ipId = await confirmRegistration(site, draft)
  }
  const { outcome } = draft
  // Mined again after a reorganization, a work can have another token number and so another id.
  if (outcome && ipId !== outcome.ipId)
    await draftStore.save(draft, { outcome: { ...outcome, ipId: ipId ?? outcome.ipId, isUndone: !ipId } })
  else if (ageOf(draft) > settledMs) await draftStore.remove(draft.id)
  return null
}

/** Keeps an eye on fresh registrations. One that the chain has lost becomes a draft again; one that has held is let go. */
export function useSettlement(): void {
  const site = useSite()
  const fresh = useDrafts().all?.filter(isRegistered) ?? []
  useQueries({
    queries: fresh.map((draft) => ({
      queryKey: ['settlement', draft.id],
      queryFn: () => settle(site, draft),
      refetchInterval: () => Math.max(ageOf(draft) / 10, 2000),
      gcTime: 0,
    })),
  })
}
