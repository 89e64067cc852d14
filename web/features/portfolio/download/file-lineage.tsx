import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { truncate } from '#core/base/text.ts'
import { describeNeighborhood, describeWork } from '#core/lineage/describe-lineage.ts'
import { toAssetMap } from '#core/lineage/lineage.ts'
import type { PortfolioExport } from '#core/portfolio/export.ts'
import { assetPath } from '#core/site/links.ts'
import { FamilyList } from '#web/components/lineage/family-list.tsx'
import { type Card, Graph } from '#web/components/lineage/graph.tsx'

export function FileLineage({ data }: { data: PortfolioExport }): ReactNode {
  const { lineage, holdings, listings, icons, origin, network } = data
  if (lineage?.works.length === 0) return null
  const statuses = new Map(holdings.map(({ asset, status }) => [asset.ipId, status]))
  const assets = toAssetMap(lineage)

  function toCard(ipId: Address): Card {
    const icon = icons.get(ipId)
    const status = statuses.get(ipId)
    return {
      ...describeWork({ ipId, asset: assets.get(ipId) }, listings.get(ipId)),
      href: status ? `#${ipId}` : origin + assetPath(network.id, ipId),
      picture: icon && <img src={icon} alt="" />,
      isSubject: status !== undefined && status !== 'received',
    }
  }

  return (
    <section className="chapter">
      <h2>Lineage</h2>
      {lineage ? (
        <p className="lead">Arrows lead from a work to its remixes. Works in this portfolio are tinted.</p>
      ) : (
        <p className="notice">The lineage could not be read from the network when this file was made.</p>
      )}
      {lineage?.center && (
        <p className="notice">{describeNeighborhood(lineage, truncate(toCard(lineage.center).title, 80))}</p>
      )}
      {lineage?.families.map(({ family, drawing }) => (
        <div key={family.works[0]?.ipId}>
          {drawing ? (
            <figure aria-label="Graph of works and their remixes">
              <Graph {...{ family, drawing, toCard }} Anchor="a" />
            </figure>
          ) : (
            <p className="notice">The graph could not be drawn. This list says the same in words.</p>
          )}
          <FamilyList {...{ family, toCard }} Anchor="a" />
        </div>
      ))}
    </section>
  )
}
