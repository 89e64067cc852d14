import type { ReactNode } from 'react'
import { formatDate } from '#core/base/format.ts'
import { truncate } from '#core/base/text.ts'
import { getExportName, listOffers, type PortfolioExport } from '#core/portfolio/export.ts'
import { getTotals, type Holding, isMade, labelTotals } from '#core/portfolio/portfolio.ts'
import { portfolioPath } from '#core/site/links.ts'
import { Mark } from '#web/components/ui/mark.tsx'
import { FileLineage } from './file-lineage.tsx'
import { FileWork } from './file-work.tsx'

function Gallery({ holdings, data }: { holdings: Holding[]; data: PortfolioExport }): ReactNode {
  return (
    <div className="gallery">
      {holdings.map((holding) => (
        <FileWork key={holding.asset.ipId} holding={holding} data={data} />
      ))}
    </div>
  )
}

function PortfolioHeader({ data }: { data: PortfolioExport }): ReactNode {
  const { address, holdings, isComplete, network, madeAt } = data
  return (
    <header>
      <p className="eyebrow">Portfolio</p>
      <h1 dir="auto">{getExportName(data)}</h1>
      <p className="lead">
        Works registered on {network.name}, as they stood on {formatDate(madeAt)}
      </p>
      <p className="id">
        Wallet <code>{address}</code>
      </p>
      <dl className="totals">
        {labelTotals(getTotals(holdings)).map(([label, count]) => (
          <div key={label}>
            <dt className="eyebrow">{label}</dt>
            <dd>
              {count.toLocaleString('en-US')}
              {!isComplete && '+'}
            </dd>
          </div>
        ))}
      </dl>
      {!isComplete && (
        <p className="notice">
          This list may be incomplete: not every work had been found and read when the file was made.
        </p>
      )}
      {network.kind !== 'mainnet' && (
        <p className="notice">
          {network.name} is a network for practice. Its coins and records are not real.
        </p>
      )}
    </header>
  )
}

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

function FileLicenses({ data }: { data: PortfolioExport }): ReactNode {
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

export function FileBody({ data }: { data: PortfolioExport }): ReactNode {
  const { address, holdings, network, origin } = data
  const made = holdings.filter(isMade)
  const received = holdings.filter(({ status }) => status === 'received')
  const url = origin + portfolioPath(network.id, address)
  return (
    <>
      <PortfolioHeader data={data} />
      <main>
        {made.length > 0 && (
          <section>
            <h2>Works</h2>
            <Gallery holdings={made} data={data} />
          </section>
        )}
        {received.length > 0 && (
          <section>
            <h2>Received</h2>
            <p className="lead">Others made these and sent them to this wallet. The totals leave them out.</p>
            <Gallery holdings={received} data={data} />
          </section>
        )}
        <FileLineage data={data} />
        <FileLicenses data={data} />
      </main>
      <footer>
        <p>
          A registration is a public, dated claim and a license offer. It is not a copyright registration, and
          nobody checks who made the work. This file is a copy: the record is on network {network.id}, where
          any IP id above can be looked up in the registry at <code>{network.contracts.IPAssetRegistry}</code>
          .
        </p>
        <p>
          Made with Colophon from <a href={url}>the live portfolio at {new URL(url).host}</a>.
        </p>
        <Mark />
      </footer>
    </>
  )
}
