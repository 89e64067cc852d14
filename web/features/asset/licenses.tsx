import { GitBranchPlus, HandCoins } from 'lucide-react'
import type { ReactNode } from 'react'
import { formatDate, formatExact, plural } from '#core/base/format.ts'
import { licenseNames, toLicenseKind } from '#core/license/describe-terms.ts'
import { findOffer, toCurrentTerms } from '#core/royalties/offer.ts'
import { assetPath, licensePath } from '#core/site/links.ts'
import type { Asset, AttachedTerms } from '#core/work/asset.ts'
import { getRemixableTerms } from '#core/work/remix/remix.ts'
import { ButtonLink } from '#web/components/ui/button.tsx'
import { LicenseSummary } from '#web/components/ui/license-summary.tsx'
import { useSite } from '#web/hooks/use-site.ts'

function Note({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <div>
      <h2 className="text-2xl">{name}</h2>
      <p className="mt-2 text-sm text-faint">{children}</p>
    </div>
  )
}

function LicenseOffer({ asset, license }: { asset: Asset; license: AttachedTerms }): ReactNode {
  const { id, contracts } = useSite().network
  const terms = toCurrentTerms(license)
  if (!terms)
    return (
      <Note name="Custom terms">These terms are in a form that Colophon cannot read. Ask the owner.</Note>
    )
  if (license.disabled) {
    return (
      <Note name="Terms withdrawn">
        The owner has switched off “{licenseNames[toLicenseKind(terms)]}”. No new license is issued under it.
      </Note>
    )
  }
  const price = terms.defaultMintingFee
  return (
    <div>
      <LicenseSummary terms={terms} contracts={contracts}>
        {asset.parents.length > 0 && (
          <p className="text-faint">This work is a remix, and inherits these terms.</p>
        )}
      </LicenseSummary>
      {findOffer(asset, license.id, contracts).value && (
        <p className="mt-5 flex flex-wrap items-center justify-between gap-3">
          <span className="font-serif text-2xl">{price > 0n ? `${formatExact(price)} WIP` : 'Free'}</span>
          <ButtonLink
            href={licensePath(id, asset.ipId, license.id)}
            tone={terms.commercialUse ? 'primary' : 'plain'}
          >
            Get a license
          </ButtonLink>
        </p>
      )}
    </div>
  )
}

export function Licenses({ asset }: { asset: Asset }): ReactNode {
  const { ipId, licenses, unlistedLicenses, expiresAt } = asset
  const { network } = useSite()
  const isCommercial = licenses.some(({ terms, disabled }) => terms?.commercialUse && !disabled)
  return (
    <section aria-label="License" className="sheet divide-y divide-rule *:p-5 sm:*:p-6">
      {expiresAt !== undefined && (
        <p className="text-sm font-medium">
          {expiresAt * 1000 > Date.now() ? 'Its license runs out' : 'Its license ran out'} on{' '}
          {formatDate(expiresAt)}.
        </p>
      )}
      {licenses.length === 0 && <Note name="No license offered">Ask the owner before using this work.</Note>}
      {licenses.map((license) => (
        <LicenseOffer key={`${license.template}/${license.id}`} asset={asset} license={license} />
      ))}
      {unlistedLicenses && (
        <p className="text-sm text-faint">
          It has {plural(unlistedLicenses, 'more set')} of terms, not shown.
        </p>
      )}
      <div className="flex flex-wrap gap-3 *:grow">
        {getRemixableTerms(asset).length > 0 && (
          <ButtonLink href={`/register?parent=${ipId}`} tone={isCommercial ? 'plain' : 'primary'}>
            <GitBranchPlus />
            Remix
          </ButtonLink>
        )}
        <ButtonLink
          href={`${assetPath(network.id, ipId)}/pay`}
          {...(!isCommercial && { tone: 'quiet', size: 'small' })}
        >
          <HandCoins />
          Pay or tip
        </ButtonLink>
      </div>
    </section>
  )
}
