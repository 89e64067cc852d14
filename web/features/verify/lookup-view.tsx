import { useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import type { Hex } from 'viem'
import { Link } from 'wouter'
import { formatMoment, plural } from '#core/base/format.ts'
import { type FileMatch, lookUpFile } from '#core/proof/look-up-file.ts'
import { listOfferedTerms } from '#core/royalties/offer.ts'
import { assetPath } from '#core/site/links.ts'
import { locate } from '#core/storage/gateway/locate.ts'
import { nameCreators, untitled } from '#core/work/credit-line.ts'
import { Identifier } from '#web/components/ui/identifier.tsx'
import { LicenseSummary } from '#web/components/ui/license-summary.tsx'
import { Pending } from '#web/components/ui/loading.tsx'
import { Picture } from '#web/components/ui/picture.tsx'
import { Placeholder } from '#web/components/ui/placeholder.tsx'
import { useSite } from '#web/hooks/use-site.ts'

const frame = 'aspect-square w-24 shrink-0 overflow-hidden rounded-lg border border-rule object-cover'

function Registration({ asset, listing, isFirst }: FileMatch & { isFirst: boolean }): ReactNode {
  const { gateways, network } = useSite()
  const creators = nameCreators(listing.creators)
  const offers = listOfferedTerms(asset)

  return (
    <li className="sheet grid gap-6 p-5 *:min-w-0 sm:p-6 md:grid-cols-2">
      <div className="flex items-start gap-4">
        <Picture
          urls={locate(gateways, listing.image)}
          alt=""
          className={frame}
          fallback={<Placeholder mediaType={listing.mediaType} className={frame} />}
        />
        <div className="min-w-0 space-y-1 text-sm">
          {isFirst && <p className="eyebrow">The earliest</p>}
          <Link
            href={assetPath(network.id, asset.ipId)}
            dir="auto"
            className="link block font-serif text-2xl leading-tight"
          >
            {listing.title ?? untitled}
          </Link>
          {creators && (
            <p>
              by <bdi>{creators}</bdi>
            </p>
          )}
          <p className="text-faint">{formatMoment(asset.registeredAt)}</p>
          <p className="text-faint">
            Owner <Identifier value={asset.owner} name="the owner’s address" />
          </p>
        </div>
      </div>
      <div className="space-y-6">
        {offers.length === 0 && (
          <p className="text-sm text-faint">It offers no license that Colophon can read.</p>
        )}
        {offers.slice(0, 3).map(({ id, terms }) => (
          <LicenseSummary key={id} terms={terms} contracts={network.contracts} />
        ))}
      </div>
    </li>
  )
}

export function LookupView({ sha256 }: { sha256: Hex }): ReactNode {
  const site = useSite()
  const query = useQuery({
    queryKey: ['lookup', sha256],
    queryFn: ({ signal }) => lookUpFile(site, sha256, signal),
    gcTime: 0,
  })
  if (!query.data) return <Pending query={query}>Asking the chain…</Pending>
  const { matches, unconfirmed, isWhole } = query.data
  const isCertain = unconfirmed === 0 && isWhole

  return (
    <section aria-label="Registrations of this file" className="space-y-4">
      <div role="status">
        <h2 className="text-3xl">
          {matches.length > 0
            ? `${plural(matches.length, 'registration')} of this file`
            : isCertain
              ? 'This site knows no registration of this file.'
              : 'No registration of this file could be confirmed.'}
        </h2>
        <p className="mt-2 max-w-2xl text-sm leading-relaxed text-faint">
          {matches.length > 0 && `Each is confirmed on ${site.network.name}. `}
          {unconfirmed > 0 && (
            <strong className="font-semibold text-ink">
              {plural(unconfirmed, 'possible match', 'possible matches')} could not be read, and may be
              earlier.{' '}
            </strong>
          )}
          {!isWhole && 'There are more than can be listed. '}A match is a claim: anyone can register any file,
          and the earliest need not be its maker. No match proves nothing: the file may be registered through
          another site, or as a copy that differs by one byte.
        </p>
      </div>
      <ol className="space-y-4 empty:hidden">
        {matches.map((match, index) => (
          <Registration
            key={match.asset.ipId}
            {...match}
            isFirst={index === 0 && matches.length > 1 && isCertain}
          />
        ))}
      </ol>
    </section>
  )
}
