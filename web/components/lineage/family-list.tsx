import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { describeEdge, describeHidden } from '#core/lineage/describe-lineage.ts'
import { toGenerations } from '#core/lineage/lineage.ts'
import type { FamilyProps } from './graph.tsx'

/** All that the graph says, in words: each work after its parents. */
export function FamilyList({ family, toCard, Anchor }: FamilyProps): ReactNode {
  function link(ipId: Address): ReactNode {
    const { href, title } = toCard(ipId)
    return (
      <Anchor href={href}>
        <bdi>{title}</bdi>
      </Anchor>
    )
  }

  return (
    <ol aria-label="Works in this lineage" className="lineage-list">
      {toGenerations(family)
        .flat()
        .map((work) => {
          const { ipId, asset } = work
          const remixes = family.edges.filter(({ parent }) => parent === ipId)
          const hidden = describeHidden(work)
          return (
            <li key={ipId}>
              <p>
                <strong>{link(ipId)}</strong> <bdi>{toCard(ipId).byline}</bdi>
              </p>
              <div>
                {asset?.parents.length === 0 && <p>An original work.</p>}
                {family.edges
                  .filter(({ child }) => child === ipId)
                  .map((edge) => {
                    const { license, royalty } = describeEdge(edge)
                    return (
                      <p key={edge.parent}>
                        Remix of {link(edge.parent)}: {license}, {royalty}.
                      </p>
                    )
                  })}
                {remixes.length > 0 && (
                  <p>
                    Remixed as{' '}
                    {remixes.map(({ child }, index) => (
                      <span key={child}>
                        {index > 0 && ', '}
                        {link(child)}
                      </span>
                    ))}
                    .
                  </p>
                )}
                {hidden && <p>Not shown: {hidden}.</p>}
              </div>
            </li>
          )
        })}
    </ol>
  )
}
