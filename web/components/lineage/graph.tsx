import { type ComponentProps, type ComponentType, type ReactNode, useId } from 'react'
import type { Address } from 'viem'
import { type Caption, describeEdge, describeHidden } from '#core/lineage/describe-lineage.ts'
import { cardSize, type Drawing, labelSize, type Point } from '#core/lineage/diagram.ts'
import type { Family } from '#core/lineage/lineage.ts'
import { Mark } from '#web/components/ui/mark.tsx'

export type Card = Caption & {
  href: string
  picture?: ReactNode
  /** One of the works that the page is about, and not only a relative. */
  isSubject: boolean
}

/** The graph and its list serve the app and the downloaded file alike, so they fetch nothing themselves. */
export type FamilyProps = {
  family: Family
  toCard(ipId: Address): Card
  Anchor: ComponentType<Omit<ComponentProps<'a'>, 'ref'> & { href: string }> | 'a'
}

function place({ x, y }: Point, { width, height }: typeof cardSize): Point & typeof cardSize {
  return { x: Math.round(x - width / 2), y: Math.round(y - height / 2), width, height }
}

export function Graph({ family, drawing, toCard, Anchor }: FamilyProps & { drawing: Drawing }): ReactNode {
  const { width, height } = drawing
  const arrow = useId()
  const edges = family.edges.flatMap((edge, index) => {
    const placed = drawing.edges[index]
    const key = edge.parent + edge.child
    return placed ? { key, isPaid: Boolean(edge.terms?.commercialUse), ...placed, ...describeEdge(edge) } : []
  })

  return (
    // biome-ignore lint/a11y/noSvgWithoutTitle: a title would show as a tooltip all over; the frame around it is named.
    <svg className="lineage" viewBox={`0 0 ${width} ${height}`} width={width} height={height}>
      <marker id={arrow} viewBox="0 0 8 8" refX="5" refY="4" markerWidth="6" markerHeight="6" orient="auto">
        <path d="M0 0.5 8 4 0 7.5z" />
      </marker>
      {edges.map(({ key, path, isPaid }) => (
        <path
          key={key}
          d={path}
          className="lineage-edge"
          strokeDasharray={isPaid ? undefined : '4 4'}
          markerEnd={`url(#${arrow})`}
        />
      ))}
      {edges.map(({ key, label, license, royalty }) => (
        // These labels mean nothing without the picture. A screen reader gets them from the list.
        <foreignObject key={key} {...place(label, labelSize)}>
          <p className="lineage-terms" aria-hidden="true">
            {license} <b>{royalty}</b>
          </p>
        </foreignObject>
      ))}
      {family.works.map((work, index) => {
        const center = drawing.nodes[index]
        const { title, byline, href, picture, isSubject } = toCard(work.ipId)
        const hidden = describeHidden(work)
        return (
          center && (
            <foreignObject key={work.ipId} {...place(center, cardSize)}>
              <Anchor
                href={href}
                title={title}
                className="lineage-card"
                data-subject={isSubject || undefined}
              >
                <span className="lineage-picture">{picture ?? <Mark />}</span>
                <span className="lineage-caption">
                  <strong dir="auto">{title}</strong> <small dir="auto">{byline}</small>{' '}
                  {hidden && <em>+ {hidden}</em>}
                </span>
              </Anchor>
            </foreignObject>
          )
        )
      })}
    </svg>
  )
}
