import { type ReactNode, startTransition, useEffect, useState } from 'react'
import type { Holding } from '#core/portfolio/portfolio.ts'
import { Button } from '#web/components/ui/button.tsx'
import { useIsNear } from '#web/hooks/use-is-near.ts'
import { cardFrame, WorkCard } from './work-card.tsx'

const grid = 'grid grid-cols-2 gap-x-4 gap-y-8 sm:grid-cols-3 sm:gap-x-6 lg:grid-cols-4'

/** The browser skips layout and paint for a block off screen, and keeps it for find, Tab and screen readers. */
const block = 'p-1.5 [contain-intrinsic-size:auto_140rem] [content-visibility:auto]'

/** Whole rows at two, three and four across. */
const cardsPerBlock = 24

/** Scrolling or tabbing toward it is enough. The button is for screen readers, which may not scroll. */
function More({ left, onMore }: { left: number; onMore: () => void }): ReactNode {
  const [ref, isNear] = useIsNear('100% 0px')
  useEffect(() => {
    if (isNear) startTransition(onMore)
  }, [isNear, onMore])
  return (
    <div ref={ref} className="mt-10 text-center">
      <Button onClick={onMore}>Show more ({left.toLocaleString('en-US')} left)</Button>
    </div>
  )
}

/** One list that grows as it is read, in blocks, so that a frame costs as little at its end as at its start. */
export function WorkGrid({ holdings, label }: { holdings: readonly Holding[]; label: string }): ReactNode {
  const [count, setCount] = useState(cardsPerBlock)
  const blockCount = Math.ceil(Math.min(count, holdings.length) / cardsPerBlock)
  const starts = Array.from({ length: blockCount }, (_, index) => index * cardsPerBlock)
  return (
    <>
      {/* biome-ignore lint/a11y/useSemanticElements: a ul can hold no blocks between itself and its items. */}
      <div role="list" aria-label={label} className="-m-1.5 space-y-5">
        {starts.map((start) => (
          <div key={start} className={`${grid} ${block}`}>
            {holdings.slice(start, start + cardsPerBlock).map((holding) => (
              <WorkCard key={holding.asset.ipId} {...holding} />
            ))}
          </div>
        ))}
      </div>
      {count < holdings.length && (
        <More key={count} left={holdings.length - count} onMore={() => setCount(count + cardsPerBlock)} />
      )}
    </>
  )
}

export function GridSkeleton(): ReactNode {
  return (
    <div aria-hidden className={`${grid} motion-safe:animate-pulse`}>
      {['a', 'b', 'c', 'd'].map((key) => (
        <div key={key} className="sm:max-lg:last:hidden">
          <div className={cardFrame} />
          <div className="mt-3.5 h-4 w-2/3 rounded-full bg-wash" />
          <div className="mt-2.5 h-2.5 w-1/2 rounded-full bg-wash" />
        </div>
      ))}
    </div>
  )
}
