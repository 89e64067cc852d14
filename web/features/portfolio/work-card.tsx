import { useQuery } from '@tanstack/react-query'
import { clsx } from 'clsx'
import { CircleAlert, CircleHelp, CloudOff, type LucideIcon } from 'lucide-react'
import { memo, type ReactNode } from 'react'
import { Link } from 'wouter'
import { formatDate, shorten } from '#core/base/format.ts'
import { toMediaKind } from '#core/base/media-type.ts'
import { getOfferedKinds, licenseFilterNames } from '#core/portfolio/filter-works.ts'
import { describeUse, type Holding } from '#core/portfolio/portfolio.ts'
import { assetPath } from '#core/site/links.ts'
import { locate } from '#core/storage/gateway/locate.ts'
import type { Integrity } from '#core/work/metadata/check-hash.ts'
import type { CheckedListing } from '#core/work/metadata/fetch-listing.ts'
import { Picture } from '#web/components/ui/picture.tsx'
import { Placeholder } from '#web/components/ui/placeholder.tsx'
import { listingQuery } from '#web/hooks/listing-query.ts'
import { useSite } from '#web/hooks/use-site.ts'

export const cardFrame = 'aspect-square overflow-hidden rounded-lg border border-rule bg-wash'

const warnings: Record<Exclude<Integrity, 'verified'>, [LucideIcon, string]> = {
  unverified: [CircleHelp, 'Details unverified'],
  mismatched: [CircleAlert, 'Details do not match the record'],
  unreachable: [CloudOff, 'Details unreachable'],
}

function IntegrityWarning({ integrity }: { integrity: Integrity }): ReactNode {
  if (integrity === 'verified') return null
  const [Icon, text] = warnings[integrity]
  return (
    <p className={clsx('mt-0.5 flex gap-1', integrity === 'mismatched' && 'font-medium text-accent')}>
      <Icon className="mt-[3px] size-3.5 shrink-0" />
      {text}
    </p>
  )
}

function Cover({ checked: { listing, integrity } }: { checked: CheckedListing }): ReactNode {
  const { gateways } = useSite()
  const isImage = toMediaKind(listing.mediaType) === 'image'
  const caption =
    integrity === 'unreachable' && !listing.mediaType
      ? 'No picture'
      : listing.isUnpublished && 'Not published'
  return (
    <Picture
      urls={[...locate(gateways, listing.image), ...(isImage ? locate(gateways, listing.mediaUrl) : [])]}
      alt=""
      className="size-full object-cover motion-safe:transition-transform motion-safe:duration-500 motion-safe:group-hover:scale-[1.03]"
      fallback={<Placeholder mediaType={listing.mediaType} caption={caption} className="size-full" />}
    />
  )
}

export const WorkCard = memo(function WorkCard({ asset, status }: Holding): ReactNode {
  const site = useSite()
  const { data: checked } = useQuery(listingQuery(site, asset.metadata))
  const use = describeUse(asset)
  const title = checked?.listing.title
  const [offer = 'none', ...otherOffers] = getOfferedKinds(asset)
  const badges = [asset.parents.length > 0 && 'Remix', status === 'transferred' && 'Transferred'].filter(
    (badge) => badge !== false,
  )

  return (
    // biome-ignore lint/a11y/useSemanticElements: its parent is a block of the list, where no li may be.
    <div
      role="listitem"
      className="group relative -m-1.5 min-w-0 rounded-xl p-1.5 -outline-offset-2 outline-accent has-focus-visible:outline-2"
    >
      <div className={cardFrame}>{checked && <Cover checked={checked} />}</div>
      <h3
        dir="auto"
        className={clsx(
          'mt-2.5 line-clamp-2 font-serif text-lg leading-snug sm:text-xl sm:leading-snug',
          !title && 'text-faint italic',
        )}
      >
        <Link
          href={assetPath(site.network.id, asset.ipId)}
          className="outline-none after:absolute after:inset-0 group-hover:text-accent"
        >
          {title ?? `Work ${shorten(asset.ipId)}`}
        </Link>
      </h3>
      {badges.length > 0 && (
        <p className="pointer-events-none absolute inset-x-3.5 top-3.5 flex flex-wrap gap-1 text-xs font-medium">
          {badges.map((badge) => (
            <span key={badge} className="rounded-full bg-sheet px-2 py-0.5 shadow-sheet">
              {badge}
            </span>
          ))}
        </p>
      )}
      <div className="mt-0.5 text-[0.8125rem] leading-normal text-faint">
        <p>
          {licenseFilterNames[offer]}
          {otherOffers.length > 0 && ` and ${otherOffers.length} more`}
        </p>
        <p>{formatDate(asset.registeredAt)}</p>
        {use && <p>{use}</p>}
        {checked && <IntegrityWarning integrity={checked.integrity} />}
      </div>
    </div>
  )
})
