import { formatExact, formatShare, plural } from '#core/base/format.ts'
import { licenseNames, toLicenseKind } from '#core/license/describe-terms.ts'
import type { Terms } from '#core/license/terms.ts'
import type { ProofContracts, ProofLicense } from './format.ts'

/** What an original offered, or a remix inherited. */
export function listTerms({ terms, parents }: ProofLicense): Terms[] {
  return [...terms, ...parents.flatMap((parent) => parent.terms ?? [])]
}

/** A proof's license in one line. */
export function summarizeLicense(license: ProofLicense, { WIP }: ProofContracts): string {
  const { parents, shares } = license
  const describe = (terms: Terms): string =>
    [
      licenseNames[toLicenseKind(terms)],
      parents.length === 0 &&
        terms.defaultMintingFee > 0n &&
        (terms.currency === WIP ? `${formatExact(terms.defaultMintingFee)} WIP` : 'a fee'),
      terms.commercialRevShare > 0 && `${formatShare(terms.commercialRevShare)} royalty`,
    ]
      .filter(Boolean)
      .join(', ')
  const named = [...new Set(listTerms(license).map(describe))].slice(0, 4).join('; ')
  return [
    parents.length > 0 && `A remix of ${plural(parents.length, 'work')}.`,
    named ? `${named}.` : parents.length === 0 && 'No license was offered.',
    shares.length > 0 && `Its earnings were split among ${plural(shares.length, 'wallet')}.`,
  ]
    .filter(Boolean)
    .join(' ')
}
