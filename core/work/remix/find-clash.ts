import type { Terms } from '#core/license/terms.ts'
import type { RemixParent } from './remix.ts'

type License = Pick<RemixParent, 'termsId' | 'terms'>

/** Every field of the terms, the most telling first. Each phrase completes "they differ in". */
const differences: Record<keyof Terms, string> = {
  commercialUse: 'whether commercial use is allowed',
  derivativesReciprocal: 'whether a remix may be remixed in turn',
  royaltyPolicy: 'how royalties are passed back',
  commercialRevShare: 'their royalty',
  defaultMintingFee: 'their fee',
  currency: 'their currency',
  expiration: 'how long they last',
  commercialAttribution: 'the credit that they ask for',
  derivativesAttribution: 'the credit that they ask for',
  commercialRevCeiling: 'their limit on earnings',
  derivativeRevCeiling: 'their limit on earnings',
  transferable: 'whether a license can be passed on',
  derivativesAllowed: 'whether remixes are allowed',
  derivativesApproval: 'whether a remix needs approval',
  commercializerChecker: 'who may use them commercially',
  uri: 'their legal text',
  commercializerCheckerData: 'a hidden setting, though they read the same',
}

const alwaysShared: (keyof Terms)[] = ['commercialUse', 'derivativesReciprocal', 'royaltyPolicy']

/**
 * In what two licenses differ so that no remix can be under both. A reciprocal license binds the remix to offer
 * exactly the same terms, so it goes with no other.
 */
export function findClash(one: License, other: License): string | undefined {
  if (one.termsId === other.termsId) return undefined
  const fields = one.terms.derivativesReciprocal
    ? (Object.keys(differences) as (keyof Terms)[])
    : alwaysShared
  const field = fields.find((name) => one.terms[name] !== other.terms[name])
  return field && differences[field]
}
