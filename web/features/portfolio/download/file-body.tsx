import type { ReactNode } from 'react'
import { formatDate } from '#core/base/format.ts'
import { getTotals, type Holding } from '#core/portfolio/portfolio.ts'
import { portfolioPath } from '#core/site/links.ts'
import { Mark } from '#web/components/ui/mark.tsx'
import { type Edition, nameEdition } from './edition.ts'
import { FileLicenses } from './file-licenses.tsx'
import { FileLineage } from './file-lineage.tsx'
import { FileWork } from './file-work.tsx'

function Gallery({ holdings, edition }: { holdings: Holding[]; edition: Edition }): ReactNode {
  return (
    <div className="gallery">
      {holdings.map((holding) => (
        <FileWork key={holding.asset.ipId} holding={holding} edition={edition} />
      ))}
    </div>
  )
}

function PortfolioHeader({ edition }: { edition: Edition }): ReactNode {
  const { address, holdings, isComplete, network, madeAt } = edition
  const { works, originals, remixes, licensesIssued } = getTotals(holdings)
  const totals = { Works: works, Originals: originals, Remixes: remixes, 'Licenses issued': licensesIssued }
  return (
    <header>
      <p className="eyebrow">Portfolio</p>
      <h1 dir="auto">{nameEdition(edition)}</h1>
      <p className="lead">
        Works registered on {network.name}, as they stood on {formatDate(madeAt)}
      </p>
      <p className="id">
        Wallet <code>{address}</code>
      </p>
      <dl className="totals">
        {Object.entries(totals).map(([label, count]) => (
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

export function FileBody({ edition }: { edition: Edition }): ReactNode {
  const { address, holdings, network, origin } = edition
  const made = holdings.filter(({ status }) => status !== 'received')
  const received = holdings.filter(({ status }) => status === 'received')
  const url = origin + portfolioPath(network.id, address)
  return (
    <body>
      <PortfolioHeader edition={edition} />
      <main>
        {made.length > 0 && (
          <section>
            <h2>Works</h2>
            <Gallery holdings={made} edition={edition} />
          </section>
        )}
        {received.length > 0 && (
          <section>
            <h2>Received</h2>
            <p className="lead">Others made these and sent them to this wallet. The totals leave them out.</p>
            <Gallery holdings={received} edition={edition} />
          </section>
        )}
        <FileLineage edition={edition} />
        <FileLicenses edition={edition} />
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
    </body>
  )
}
