import { type ReactNode, Suspense, useId, useMemo, useState } from 'react'
import { ErrorBoundary } from 'react-error-boundary'
import type { Address } from 'viem'
import type { Problem } from '#core/base/problem.ts'
import { findRelated } from '#core/lineage/lineage.ts'
import type { Asset } from '#core/work/asset.ts'
import { lazyExport } from '#web/components/lazy-export.ts'
import { Button } from '#web/components/ui/button.tsx'
import { Loading } from '#web/components/ui/loading.tsx'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'
import { Section } from '#web/components/ui/section.tsx'
import { useIsNear } from '#web/hooks/use-is-near.ts'

const LineagePanel = lazyExport(() => import('./lineage-panel.tsx'), 'LineagePanel')

const notLoaded: Problem = {
  code: 'lineage-not-loaded',
  what: 'The lineage could not be shown.',
  why: 'The connection may have dropped, or the site was updated while you had it open.',
  how: 'Reload the page to try again.',
}

/** Renders its children once it is scrolled to, or asked for by someone who does not scroll. */
function OnDemand({ children }: { children: ReactNode }): ReactNode {
  const [ref, isVisible] = useIsNear('0px')
  const [isWanted, setWanted] = useState(false)
  return (
    <div ref={ref} className="mt-1 min-h-72">
      {isVisible || isWanted ? children : <Button onClick={() => setWanted(true)}>Show the lineage</Button>}
    </div>
  )
}

/** What `assets` were made from and what was made from them. `focus` is the work whose page this is. */
export function LineageView({ assets, focus }: { assets: Asset[]; focus?: Address }): ReactNode {
  const heading = useId()
  const related = useMemo(() => findRelated(assets), [assets])
  if (assets.length === 0) return null

  return (
    <Section id={heading} title="Lineage" titleClass="text-3xl">
      {related.length === 0 ? (
        <p className="mt-2 font-serif text-lg text-faint">
          Every work here is an original, and nobody has registered a remix yet.
        </p>
      ) : (
        <OnDemand>
          <ErrorBoundary fallback={<ProblemNote problem={notLoaded} className="mt-4" />}>
            <Suspense fallback={<Loading>Tracing the lineage…</Loading>}>
              <LineagePanel key={focus} assets={related} focus={focus} />
            </Suspense>
          </ErrorBoundary>
        </OnDemand>
      )}
    </Section>
  )
}
