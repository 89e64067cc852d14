import type { ReactNode } from 'react'
import { formatDate, plural, shorten } from '#core/base/format.ts'
import { describeMediaType } from '#core/base/media-type.ts'
import { truncate } from '#core/base/text.ts'
import { describeWork } from '#core/lineage/describe-lineage.ts'
import { describeOffer, findPicture, type PortfolioExport } from '#core/portfolio/export.ts'
import { describeUse, type Holding } from '#core/portfolio/portfolio.ts'
import { assetPath } from '#core/site/links.ts'
import type { Asset } from '#core/work/asset.ts'
import { nameCreators } from '#core/work/credit-line.ts'
import type { Integrity } from '#core/work/metadata/check-hash.ts'
import { Mark } from '#web/components/ui/mark.tsx'

const integrityWarnings: Partial<Record<Integrity, string>> = {
  unverified: 'The record holds no fingerprint to check these details against.',
  mismatched: 'These details do not match the record on chain.',
  unreachable: 'Some of this work’s details could not be fetched.',
}

function Licenses({ asset, data }: { asset: Asset; data: PortfolioExport }): ReactNode {
  const { licenses, unlistedLicenses } = asset
  return (
    <ul className="offers">
      {licenses.length === 0 && <li>No license offered. Ask the owner.</li>}
      {licenses.map((attached) => {
        const offer = describeOffer(attached, data)
        return (
          <li key={`${attached.template}/${attached.id}`}>
            {offer && <a href={`#${offer.anchor}`}>{offer.name}</a>}
            {offer?.figures && (
              <>
                {' '}
                <span>{offer.figures}</span>
              </>
            )}
            {!offer && (attached.terms ? 'Terms withdrawn by the owner.' : 'Custom terms. Ask the owner.')}
          </li>
        )
      })}
      {unlistedLicenses && <li>And {plural(unlistedLicenses, 'more set')} of terms.</li>}
    </ul>
  )
}

export function FileWork({ holding, data }: { holding: Holding; data: PortfolioExport }): ReactNode {
  const { asset, status } = holding
  const { ipId, parents, expiresAt } = asset
  const checked = data.listings.get(ipId)
  const listing = checked?.listing
  const picture = data.pictures.get(ipId)
  const { title } = describeWork({ ipId, asset }, checked)
  const creators = listing && nameCreators(listing.creators)
  const caution = checked && integrityWarnings[checked.integrity]
  const history = [
    parents.length > 0 ? `A remix of ${plural(parents.length, 'work')}` : 'An original',
    describeUse(asset),
    status === 'transferred' && `transferred to ${shorten(asset.owner)}`,
    expiresAt && `valid until ${formatDate(expiresAt)}`,
  ]

  return (
    <article id={ipId} className="work">
      <div className="plate">
        {picture ? (
          <img src={picture} alt={title} />
        ) : (
          <p>
            <Mark />
            {findPicture(listing) ? 'Picture unavailable' : describeMediaType(listing?.mediaType)}
          </p>
        )}
      </div>
      <h3 dir="auto">
        <a href={data.origin + assetPath(data.network.id, ipId)}>{title}</a>
      </h3>
      <p className="byline">
        {creators && (
          <>
            <bdi>{truncate(creators, 200)}</bdi>,{' '}
          </>
        )}
        <time>{formatDate(asset.registeredAt)}</time>
      </p>
      {caution && <p className="caution">{caution}</p>}
      {listing?.description && (
        <p dir="auto" className="description">
          {truncate(listing.description, 280)}
        </p>
      )}
      <Licenses asset={asset} data={data} />
      <p className="history">{history.filter(Boolean).join(' · ')}</p>
      <p className="id">
        IP id <code>{ipId}</code>
      </p>
    </article>
  )
}
