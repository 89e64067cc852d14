import { GitBranchPlus } from 'lucide-react'
import type { ReactNode } from 'react'
import { Link } from 'wouter'
import type { Asset, AttachedTerms } from '#domain/asset.ts'
import { formatDate, plural } from '#domain/format.ts'
import { licenseNames, toLicenseKind } from '#domain/license/describe-terms.ts'
import { getRemixableTerms } from '#domain/remix/remix.ts'
import { useSite } from '#flow/site.ts'
import { buttonClass } from '#ui/button.tsx'
import { LicenseSummary } from '#ui/license-summary.tsx'

function Plain({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <div>
      <h2 className="text-2xl">{name}</h2>
      <p className="mt-2 text-sm text-faint">{children}</p>
    </div>
  )
}

function Offer({ license, isInherited }: { license: AttachedTerms; isInherited: boolean }): ReactNode {
  const { contracts } = useSite().network
  const { terms, disabled } = license
  if (!terms)
    return (
      <Plain name="Custom terms">These terms are in a form that Colophon cannot read. Ask the owner.</Plain>
    )
  if (disabled) {
    return (
      <Plain name="Terms withdrawn">
        The owner has switched off “{licenseNames[toLicenseKind(terms)]}”. No new license is issued under it.
      </Plain>
    )
  }
  return (
    <LicenseSummary terms={terms} contracts={contracts}>
      {isInherited && <p className="text-faint">This work is a remix, and inherits these terms.</p>}
    </LicenseSummary>
  )
}

export function Licenses({ asset }: { asset: Asset }): ReactNode {
  const { ipId, licenses, unlistedLicenses, expiresAt, parents } = asset
  return (
    <section aria-label="License" className="sheet divide-y divide-rule *:p-5 sm:*:p-6">
      {expiresAt !== undefined && (
        <p className="text-sm font-medium">
          {expiresAt * 1000 > Date.now() ? 'Its license runs out' : 'Its license ran out'} on{' '}
          {formatDate(expiresAt)}.
        </p>
      )}
      {licenses.length === 0 && (
        <Plain name="No license offered">Ask the owner before using this work.</Plain>
      )}
      {licenses.map((license) => (
        <Offer key={`${license.template}/${license.id}`} license={license} isInherited={parents.length > 0} />
      ))}
      {unlistedLicenses && (
        <p className="text-sm text-faint">
          It has {plural(unlistedLicenses, 'more set')} of terms, not shown.
        </p>
      )}
      {getRemixableTerms(asset).length > 0 && (
        <div>
          <Link href={`/register?parent=${ipId}`} className={`w-full ${buttonClass({ tone: 'primary' })}`}>
            <GitBranchPlus />
            Remix
          </Link>
        </div>
      )}
    </section>
  )
}
