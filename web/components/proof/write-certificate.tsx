import { Fragment, type ReactNode } from 'react'
import { formatBytes, formatMoment } from '#core/base/format.ts'
import { describeMediaType } from '#core/base/media-type.ts'
import { truncate } from '#core/base/text.ts'
import { describeTerms } from '#core/license/describe-terms.ts'
import type { ProvenWork } from '#core/proof/gather-proof.ts'
import { listTerms, summarizeLicense } from '#core/proof/report.ts'
import { assetPath } from '#core/site/links.ts'
import type { Site } from '#core/site/site.ts'
import { nameCreators, untitled } from '#core/work/credit-line.ts'
import { makePicture } from '#web/adapters/pictures/make-picture.ts'
import { Mark } from '#web/components/ui/mark.tsx'
import { QrCode } from '#web/components/ui/qr-code.tsx'
import { writeHtmlFile } from '#web/components/write-html-file.tsx'
import styles from './certificate.css?inline'

function List({ rows }: { rows: Record<string, ReactNode> }): ReactNode {
  return (
    <dl>
      {Object.entries(rows).map(
        ([name, value]) =>
          value && (
            <Fragment key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </Fragment>
          ),
      )}
    </dl>
  )
}

/** Every text is truncated, so that the certificate prints on one page. */
export async function writeCertificate(
  { network, gateways, origin }: Site,
  { claim, listing, license, index }: ProvenWork,
  { isOne, signal }: { isOne: boolean; signal: AbortSignal },
): Promise<string> {
  const url = origin + assetPath(network.id, claim.ipId)
  const limit = isOne ? { side: 720, length: 150_000 } : { side: 360, length: 30_000 }
  const picture = listing.image && (await makePicture({ gateways, uri: listing.image, limit, signal }))
  const title = truncate(listing.title ?? untitled, 140)
  const creators = nameCreators(listing.creators)
  const [terms] = listTerms(license)
  const { may = [], mayNot = [], must = [] } = terms ? describeTerms(terms, index.contracts) : {}
  const { mediaType, mediaSize, mediaHash, isUnpublished } = listing
  const file = [
    describeMediaType(mediaType),
    mediaSize !== undefined && formatBytes(mediaSize),
    isUnpublished && 'not published',
  ]

  const body = (
    <>
      <header>
        <Mark />
        <h1>Certificate of registration</h1>
        {picture && <img src={picture} alt="" />}
        <h2 dir="auto">{title}</h2>
        {creators && (
          <p>
            by <bdi>{truncate(creators, 140)}</bdi>
          </p>
        )}
        <p className="faint">
          Registered on {formatMoment(claim.block.time)}
          {network.kind !== 'mainnet' && ', on a network that is only for practice'}
        </p>
      </header>
      <main>
        <section>
          <List
            rows={{
              License: summarizeLicense(license, index.contracts),
              'Others may': may.join('. '),
              'They may not': mayNot.join('. '),
              'They must': must.join('. '),
            }}
          />
        </section>
        <section>
          <List
            rows={{
              File: file.filter(Boolean).join(', '),
              'Its SHA-256': mediaHash && <code>{mediaHash}</code>,
              Wallet: <code>{claim.signer}</code>,
              'IP id': <code>{claim.ipId}</code>,
              Transaction: <code>{claim.transaction}</code>,
              Block: `${claim.block.number.toLocaleString('en-US')} of ${network.name}, chain ${network.id}`,
              'Its hash': <code>{claim.block.hash}</code>,
              Registry: <code>{index.contracts.IPAssetRegistry}</code>,
              'Since then':
                claim.rewritten &&
                'The owner has changed the metadata. This page shows it as it was registered.',
            }}
          />
        </section>
      </main>
      <footer>
        <QrCode text={url} subject="work" />
        <div>
          <p>
            A registration is a public, dated claim and a license offer. It is not a copyright registration.
          </p>
          <p>
            This page is a summary. The evidence is the zip that it came in, which any Colophon can verify,
            with no network.
          </p>
          <p>
            <code>{url}</code>
          </p>
        </div>
      </footer>
    </>
  )
  const head = <title>{`${title}: certificate of registration`}</title>
  return writeHtmlFile({ head, styles, allow: "style-src 'unsafe-inline'", body })
}
