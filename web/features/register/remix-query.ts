import { queryOptions, type UndefinedInitialDataOptions } from '@tanstack/react-query'
import { ProblemError } from '#core/base/problem.ts'
import type { Site } from '#core/site/site.ts'
import type { Draft } from '#core/work/draft.ts'
import { parentMissing } from '#core/work/register/problems.ts'
import { planRemix } from '#core/work/remix/plan-remix.ts'
import type { Remix } from '#core/work/remix/remix.ts'
import { assetQuery } from '#web/hooks/asset-query.ts'

/** What remixing these works takes, as the chain stands now. It fails with the rule that is in the way. */
export function remixQuery(
  site: Site,
  parents: Draft['parents'],
): UndefinedInitialDataOptions<Remix, Error, Remix, unknown[]> {
  return queryOptions({
    queryKey: ['remix', parents] as unknown[],
    enabled: parents.length > 0,
    queryFn: async ({ client }) => {
      const chosen = parents.map(async ({ ipId, termsId }) => {
        const asset = await client.fetchQuery(assetQuery(site, ipId))
        if (!asset) throw new ProblemError(parentMissing(ipId))
        return { asset, termsId: termsId === undefined ? undefined : BigInt(termsId) }
      })
      return planRemix(site.client, { contracts: site.network.contracts, parents: await Promise.all(chosen) })
    },
  })
}
