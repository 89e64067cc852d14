import { watchReorgs } from '#core/transactions/watch-reorgs.ts'
import { isRegistered } from '#core/work/draft.ts'
import { draftStore, useDrafts } from './use-drafts.ts'
import { useReorgWatch } from './use-reorg-watch.ts'
import { useSite } from './use-site.ts'

/** A recent registration that the chain loses becomes a draft again. Once it is final, its draft is deleted. */
export function useRegisteredDrafts(): void {
  const site = useSite()
  const registered = useDrafts().all?.filter(isRegistered) ?? []

  useReorgWatch(registered.map(({ outcome }) => outcome?.at).join(), async (signal) => {
    const { findDraftChange } = await import('#core/work/register/draft-requests.ts')
    await Promise.all(
      registered.map(async (draft) => {
        const since = draft.outcome?.at ?? ''
        await watchReorgs(draftStore.open(draft), {
          since,
          signal,
          findChange: (now) => findDraftChange(site, now),
        })
        await draftStore.remove(draft.id)
      }),
    )
  })
}
