import { queryOptions, type UndefinedInitialDataOptions } from '@tanstack/react-query'
import type { Site } from '#core/site/site.ts'
import type { Draft } from '#core/work/draft.ts'
import { getRemix } from '#core/work/remix/plan-remix.ts'
import type { Remix } from '#core/work/remix/remix.ts'

/** What remixing these works takes, as the chain stands now. It fails with the rule that is in the way. */
export function remixQuery(
  site: Site,
  parents: Draft['parents'],
): UndefinedInitialDataOptions<Remix, Error, Remix, unknown[]> {
  return queryOptions({
    queryKey: ['remix', parents] as unknown[],
    enabled: parents.length > 0,
    queryFn: () => getRemix(site, parents),
  })
}
