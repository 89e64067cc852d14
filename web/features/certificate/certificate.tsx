import { useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { formatDate, shorten } from '#core/base/format.ts'
import type { Problem } from '#core/base/problem.ts'
import { describeTerms, type TermsDescription } from '#core/license/describe-terms.ts'
import { findLicenseIssue, type LicenseToken } from '#core/royalties/get-licenses.ts'
import { withRateLimitRetry } from '#core/rpc/rpc-errors.ts'
import { certificatePath } from '#core/site/links.ts'
import { locate } from '#core/storage/gateway/locate.ts'
import type { Asset } from '#core/work/asset.ts'
import { nameCreators } from '#core/work/credit-line.ts'
import { Mark } from '#web/components/ui/mark.tsx'
import { Picture } from '#web/components/ui/picture.tsx'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'
import { QrCode } from '#web/components/ui/qr-code.tsx'
import { listingQuery } from '#web/hooks/listing-query.ts'
import { usePageTitle } from '#web/hooks/use-page-title.ts'
import { useSite } from '#web/hooks/use-site.ts'

const revoked: Problem = {
  code: 'license-revoked',
  what: 'This license has been revoked.',
  why: 'The work was disputed on the registry.',
  how: 'Do not rely on it. Ask the work’s owner what happened.',
}

function GrantedRights({ name, may, mayNot, must, notes, clauses }: TermsDescription): ReactNode {
  const lists = { 'Licensees may': may, 'They may not': mayNot, 'They must': must }
  return (
    <section className="border-t border-rule pt-5 text-sm print:text-xs">
      <h2 className="text-center text-2xl">{name}</h2>
      <div className="mt-4 grid gap-5 sm:grid-cols-3 print:grid-cols-3">
        {Object.entries(lists).map(
          ([heading, lines]) =>
            lines.length > 0 && (
              <div key={heading}>
                <h3 className="eyebrow">{heading}</h3>
                <ul className="mt-1.5 space-y-1">
                  {lines.map((line) => (
                    <li key={line}>{line}</li>
                  ))}
                </ul>
              </div>
            ),
        )}
      </div>
      <p className="mt-4 text-xs leading-relaxed text-faint empty:hidden">
        {[...notes, ...clauses].join(' ')}
      </p>
    </section>
  )
}

/** One page, on screen and on paper. */
export function Certificate({ license, asset }: { license: LicenseToken; asset: Asset }): ReactNode {
  const site = useSite()
  const { network } = site
  const { tokenId, holder, terms, termsId } = license
  const checked = useQuery(listingQuery(site, asset.metadata)).data
  // Details that do not match the record have no place on a certificate.
  const listing = checked?.integrity === 'mismatched' ? undefined : checked?.listing
  const creators = listing && nameCreators(listing.creators)
  const issue = useQuery({
    queryKey: ['license-issue', tokenId],
    queryFn: async ({ signal }) =>
      (await findLicenseIssue(withRateLimitRetry(site.client, signal), { ...network, tokenId })) ?? null,
  })
  const url = location.origin + certificatePath(network.id, tokenId)
  usePageTitle(`License no. ${tokenId}`)

  const facts = {
    'Held by': holder,
    Issued: issue.data
      ? formatDate(issue.data.time)
      : issue.isPending
        ? 'Looking for the date…'
        : 'The date could not be found',
    Transaction: issue.data?.hash,
    'IP id': asset.ipId,
    Token: `No. ${tokenId} of ${network.contracts.LicenseToken}`,
    Terms: `No. ${termsId}${terms?.uri ? `, with ${terms.uri.slice(0, 300)}` : ''}`,
    Network: `${network.name} (${network.id})${network.kind === 'mainnet' ? '' : ', for practice only'}`,
  }

  return (
    <article className="space-y-6 border-4 border-rule border-double bg-sheet p-5 shadow-sheet sm:p-12 print:space-y-5 print:bg-transparent print:p-8 print:shadow-none">
      <header className="text-center">
        <Mark className="mx-auto size-7 text-accent" />
        <h1 className="mt-3 text-4xl sm:text-5xl">License certificate</h1>
        <p className="eyebrow mt-2">No. {`${tokenId}`}</p>
      </header>
      {license.isRevoked && <ProblemNote problem={revoked} />}
      <div className="text-center font-serif">
        <Picture
          urls={locate(site.gateways, listing?.image)}
          alt=""
          className="mx-auto mb-4 max-h-44 max-w-full rounded-sm border border-rule print:max-h-36"
        />
        <p className="text-lg text-faint italic">The holder of this token has a license to</p>
        <p dir="auto" className="mt-1 line-clamp-3 text-3xl leading-tight">
          {checked ? (listing?.title ?? `the work ${shorten(asset.ipId)}`) : '…'}
        </p>
        {checked && !listing?.title && (
          <p className="mt-1 font-sans text-sm text-accent">
            Its title could not be read, or does not match its record.
          </p>
        )}
        <p className="mt-1 line-clamp-2 text-lg text-faint">
          {creators && (
            <>
              by <bdi className="text-ink italic">{creators}</bdi>,{' '}
            </>
          )}
          registered {formatDate(asset.registeredAt)}
        </p>
      </div>
      {terms ? (
        <GrantedRights {...describeTerms(terms, network.contracts, { isHeld: true })} />
      ) : (
        <p className="text-center text-sm">Its terms are in a form that Colophon cannot read.</p>
      )}
      <footer className="flex flex-col gap-6 border-t border-rule pt-5 sm:flex-row print:flex-row">
        <dl className="grid min-w-0 flex-1 grid-cols-[auto_minmax(0,1fr)] content-start gap-x-4 gap-y-1.5 text-xs">
          {Object.entries(facts).map(
            ([name, value]) =>
              value && (
                <div key={name} className="contents">
                  <dt className="text-faint">{name}</dt>
                  <dd className="wrap-anywhere">{value}</dd>
                </div>
              ),
          )}
        </dl>
        <div className="mx-auto w-36 shrink-0 text-center text-xs text-faint">
          <QrCode text={url} subject="license" className="mx-auto mb-1.5 size-28" />
          As the chain stood on {formatDate(Date.now() / 1000)}. The token is the license: scan to see who
          holds it now.
        </div>
      </footer>
    </article>
  )
}
