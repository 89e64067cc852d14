import type { ReactNode } from 'react'
import { truncate } from '#core/base/text.ts'
import { listOffers, type PortfolioExport } from '#core/portfolio/export.ts'

function Rules({ heading, lines }: { heading: string; lines: string[] }): ReactNode {
  if (lines.length === 0) return null
  return (
    <>
      <h4 className="eyebrow">{heading}</h4>
      <ul>
        {lines.map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ul>
    </>
  )
}

export function FileLicenses({ data }: { data: PortfolioExport }): ReactNode {
  const offers = listOffers(data)
  if (offers.length === 0) return null
  return (
    <section className="chapter">
      <h2>Licenses</h2>
      <p className="lead">What the terms named under each work mean, in plain words.</p>
      <div className="licenses">
        {offers.map(({ anchor, name, figures, may, mayNot, must, notes, clauses, uri }) => (
          <article key={anchor} id={anchor}>
            <h3>{name}</h3>
            {figures && <p className="byline">{figures}</p>}
            <Rules heading="Others may" lines={may} />
            <Rules heading="Others may not" lines={mayNot} />
            <Rules heading="They must" lines={must} />
            <p className="clauses">
              {[...notes, ...clauses].join(' ')}
              {clauses.length === 0 && uri && ` Further clauses are at ${truncate(uri, 300)}`}
            </p>
          </article>
        ))}
      </div>
    </section>
  )
}
