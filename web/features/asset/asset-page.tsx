import { useQuery } from '@tanstack/react-query'
import { Check } from 'lucide-react'
import { type ReactNode, useMemo } from 'react'
import type { Address, Hash } from 'viem'
import { Link, Redirect } from 'wouter'
import { useHistoryState } from 'wouter/use-browser-location'
import { formatDate } from '#core/base/format.ts'
import { licenseNames, toLicenseKind } from '#core/license/describe-terms.ts'
import { assetPath, parseLink, portfolioPath } from '#core/site/links.ts'
import type { Asset } from '#core/work/asset.ts'
import { nameCreators, untitled, writeCreditLine } from '#core/work/credit-line.ts'
import { draftPath } from '#core/work/draft.ts'
import type { Listing } from '#core/work/metadata/read-metadata.ts'
import { AssetGate } from '#web/components/asset-gate.tsx'
import { LineageView } from '#web/components/lineage/lineage-view.tsx'
import { DownloadProof } from '#web/components/proof/download-proof.tsx'
import { ButtonLink } from '#web/components/ui/button.tsx'
import { CopyButton } from '#web/components/ui/copy-button.tsx'
import { Placeholder } from '#web/components/ui/placeholder.tsx'
import { ProblemPage } from '#web/components/ui/problem-page.tsx'
import { Section } from '#web/components/ui/section.tsx'
import { Tags } from '#web/components/ui/tags.tsx'
import { WorkFacts } from '#web/components/work/work-facts.tsx'
import { listingQuery } from '#web/hooks/listing-query.ts'
import { useDrafts } from '#web/hooks/use-drafts.ts'
import { usePageTitle } from '#web/hooks/use-page-title.ts'
import { useSite } from '#web/hooks/use-site.ts'
import { IntegrityNote } from './integrity-note.tsx'
import { Licenses } from './licenses.tsx'
import { Record } from './record.tsx'
import { Extras, Work } from './work.tsx'

function JustRegistered({ url, portfolio }: { url: string; portfolio: string }): ReactNode {
  return (
    <div className="sheet mb-8 flex flex-wrap items-center gap-x-3 gap-y-3 px-5 py-4">
      <Check className="size-5 text-good" />
      <p role="status" className="mr-auto font-serif text-xl">
        Your work is registered.
      </p>
      <CopyButton text={url} label="Copy link" />
      <ButtonLink href={portfolio} size="small">
        Your portfolio
      </ButtonLink>
      <ButtonLink href="/register" size="small">
        Add another work
      </ButtonLink>
    </div>
  )
}

function Credit({ asset, listing, url }: { asset: Asset; listing: Listing; url: string }): ReactNode {
  const offered = asset.licenses.flatMap(({ terms, disabled }) =>
    terms && !disabled ? licenseNames[toLicenseKind(terms)] : [],
  )
  const line = writeCreditLine({ listing, registeredAt: asset.registeredAt, licenseNames: offered, url })
  return (
    <Section id="credit" title="How to credit it">
      <p className="mt-3 mb-3 border-l-2 border-rule pl-4 font-serif text-lg ">
        {line.slice(0, -url.length)}
        <span className="mt-1 block font-sans text-xs break-all text-faint">{url}</span>
      </p>
      <CopyButton text={line} label="Copy credit line" />
    </Section>
  )
}

type ViewProps = { asset: Asset; justRegistered?: { hash?: Hash } }

/** `justRegistered` is given to the creator who has just registered it. */
function AssetView({ asset, justRegistered }: ViewProps): ReactNode {
  const site = useSite()
  const { data: checked, refetch } = useQuery(listingQuery(site, asset.metadata))
  const listing = checked?.listing
  const title = listing && (listing.title ?? untitled)
  const creators = listing && nameCreators(listing.creators)
  const url = location.origin + assetPath(site.network.id, asset.ipId)
  const portfolio = portfolioPath(site.network.id, asset.owner)
  const assets = useMemo(() => [asset], [asset])
  usePageTitle(title)

  return (
    <article>
      {justRegistered && <JustRegistered url={url} portfolio={portfolio} />}
      <div className="grid items-start gap-x-14 gap-y-8 lg:grid-cols-[minmax(0,1fr)_25rem] lg:grid-rows-[auto_1fr] *:min-w-0">
        {listing ? (
          <Work listing={listing} />
        ) : (
          <Placeholder caption="Fetching the work…" className="aspect-[3/2] rounded-xl" />
        )}
        <div className="space-y-6 lg:row-span-2">
          <header className="space-y-3">
            <h1
              dir="auto"
              className={title ? 'text-4xl leading-[1.1] sm:text-[2.75rem]' : 'text-4xl text-faint italic'}
            >
              {title ?? 'Fetching the details…'}
            </h1>
            <p className="font-serif text-xl text-faint">
              {creators && (
                <>
                  by <bdi className="text-ink italic">{creators}</bdi>,{' '}
                </>
              )}
              <span className="whitespace-nowrap">{formatDate(asset.registeredAt)}</span>
            </p>
            {checked && <IntegrityNote checked={checked} onRetry={() => refetch()} />}
          </header>
          {listing?.description && (
            <p dir="auto" className="font-serif text-lg leading-relaxed whitespace-pre-line">
              {listing.description}
            </p>
          )}
          {listing && <Tags tags={listing.tags} />}
          {listing && <WorkFacts {...listing} />}
          <Licenses asset={asset} />
          <Link href={portfolio} className="link inline-block py-1 text-sm">
            More from this owner
          </Link>
        </div>
        <div className="space-y-8">
          {listing?.extras && <Extras extras={listing.extras} />}
          {listing && <Credit asset={asset} listing={listing} url={url} />}
          <div className="sheet flex flex-wrap items-center gap-x-4 gap-y-2 p-4">
            <DownloadProof assets={assets} isUnpublished={listing?.isUnpublished} />
            <p className="flex-1 basis-56 text-sm text-faint">
              Evidence of this record that stands without this site, with a certificate to print.
            </p>
          </div>
          <Record asset={asset} listing={listing} hash={justRegistered?.hash} />
        </div>
      </div>
      {(asset.parents.length > 0 || asset.remixCount > 0) && (
        <div className="mt-12">
          <LineageView assets={assets} focus={asset.ipId} />
        </div>
      )}
    </article>
  )
}

function RegisteredAsset({ ipId }: { ipId: Address }): ReactNode {
  const draftId = useHistoryState<{ draftId?: string } | null>()?.draftId
  const draft = useDrafts().all?.find(({ id }) => id === draftId)
  const outcome = draft?.outcome

  // The block that this creator was just shown has been undone. The draft knows what to do next.
  if (draft && (outcome?.isUndone || outcome?.ipId !== ipId))
    return <Redirect replace to={draftPath(draft, 'review')} />
  return <AssetGate ipId={ipId}>{(asset) => <AssetView asset={asset} justRegistered={outcome} />}</AssetGate>
}

export function AssetPage({ params }: { params: { chainId: string; address: string } }): ReactNode {
  const { value: ipId, problem } = parseLink(params, useSite().network)
  return problem ? <ProblemPage problem={problem} /> : <RegisteredAsset key={ipId} ipId={ipId} />
}
