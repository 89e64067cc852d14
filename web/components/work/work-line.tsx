import { useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { shorten } from '#core/base/format.ts'
import { assetPath } from '#core/site/links.ts'
import { locate } from '#core/storage/gateway/locate.ts'
import type { Asset } from '#core/work/asset.ts'
import { nameCreators, untitled } from '#core/work/credit-line.ts'
import { ExternalLink } from '#web/components/ui/external-link.tsx'
import { Mark } from '#web/components/ui/mark.tsx'
import { Picture } from '#web/components/ui/picture.tsx'
import { assetQuery } from '#web/hooks/asset-query.ts'
import { listingQuery } from '#web/hooks/listing-query.ts'
import { useSite } from '#web/hooks/use-site.ts'

const frame = 'size-14 shrink-0 rounded-lg border border-rule bg-wash'
const blank = <Mark className={`${frame} p-4 text-edge`} />

function WorkSummary({ asset, href }: { asset: Asset; href: string }): ReactNode {
  const site = useSite()
  const listing = useQuery(listingQuery(site, asset.metadata)).data?.listing
  const creators = listing && nameCreators(listing.creators)
  return (
    <>
      <Picture
        urls={locate(site.gateways, listing?.image)}
        alt=""
        className={`${frame} object-cover`}
        fallback={blank}
      />
      <div className="min-w-28 flex-1">
        <ExternalLink href={href} className="line-clamp-2 font-serif text-lg leading-snug hover:text-accent">
          <bdi>{listing ? (listing.title ?? untitled) : shorten(asset.ipId)}</bdi>
        </ExternalLink>
        {creators && (
          <p className="truncate text-sm text-faint">
            by <bdi>{creators}</bdi>
          </p>
        )}
      </div>
    </>
  )
}

/** A work in a list: its picture, title and creators, then `children`. */
export function WorkLine({ ipId, children }: { ipId: Address; children?: ReactNode }): ReactNode {
  const site = useSite()
  const asset = useQuery(assetQuery(site, ipId)).data
  return (
    <li className="flex flex-wrap items-center gap-3 py-2.5">
      {asset ? (
        <WorkSummary asset={asset} href={assetPath(site.network.id, ipId)} />
      ) : (
        <>
          {blank}
          <p className="flex-1 font-mono text-sm">{shorten(ipId)}</p>
        </>
      )}
      {children}
    </li>
  )
}
