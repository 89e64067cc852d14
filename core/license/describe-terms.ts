import { isAddressEqual, zeroAddress } from 'viem'
import { formatExact, formatShare, plural, shorten } from '#core/base/format.ts'
import { wholeShare } from './parse-royalty.ts'
import { type License, type Terms, type TermsContracts, termsDocuments } from './terms.ts'

/** License terms in plain words. Each list completes "Others may", "Others may not" or "They must". */
export type TermsDescription = {
  name: string
  may: string[]
  mayNot: string[]
  must: string[]
  /** Consequences that are easy to miss. */
  notes: string[]
  /** Empty when the terms point at a document whose text we do not know. */
  clauses: string[]
}

export const licenseNames: Record<License['kind'], string> = {
  reserved: 'No commercial use, no remixes',
  'social-remix': 'Non-commercial social remixing',
  'commercial-use': 'Commercial use',
  'commercial-remix': 'Commercial remix',
}

/** What all four of Story's standard off-chain documents add to the on-chain terms. */
const standardClauses = [
  'The creator must be credited.',
  'The work may not be used to train AI.',
  'A license may not be sublicensed.',
  'Uses must suit all ages: no hate, drugs, weapons or pornography.',
  'The law of California applies.',
]

export function toLicenseKind({ commercialUse, derivativesAllowed }: Terms): License['kind'] {
  if (commercialUse) return derivativesAllowed ? 'commercial-remix' : 'commercial-use'
  return derivativesAllowed ? 'social-remix' : 'reserved'
}

function formatCurrency(amount: bigint, terms: Terms, contracts: TermsContracts): string {
  if (isAddressEqual(terms.currency, contracts.WIP)) return `${formatExact(amount)} WIP`
  return `${formatExact(amount, 0)} base units of token ${shorten(terms.currency)}`
}

/** Under Story's LAP policy every ancestor takes its full share, so shares add up down a line of remixes. */
function describeGenerations(share: number): string {
  const generations = Math.floor(wholeShare / share)
  const rate = formatShare(share)
  if (share === wholeShare) return 'At 100% a remixer keeps nothing, and nobody can remix their remix.'
  if (generations === 1)
    return `Royalties add up: at ${rate}, a remix of a remix would owe over 100%, so none can be made.`
  return `Royalties add up: at ${rate}, a remix of a remix owes ${formatShare(share * 2)}, and a line of remixes ends after ${plural(generations, 'generation')} at most.`
}

function describeDuration(seconds: bigint): string {
  const units = [
    [86_400n, 'day'],
    [3600n, 'hour'],
    [60n, 'minute'],
  ] as const
  const [size, name] = units.find(([length]) => seconds >= length) ?? [1n, 'second']
  const count = seconds / size
  if (count > 36_500n) return 'more than a century'
  return `${seconds % size ? 'a little over ' : ''}${plural(Number(count), name)}`
}

function describeNotes(terms: Terms, contracts: TermsContracts, isHeld: boolean): string[] {
  const share = terms.commercialRevShare
  const isOpen = isAddressEqual(terms.commercializerChecker, zeroAddress)
  const addsUp =
    terms.derivativesReciprocal && isAddressEqual(terms.royaltyPolicy, contracts.RoyaltyPolicyLAP)
  const ceiling = (amount: bigint, subject: string): string | false =>
    amount > 0n && `${subject} may earn at most ${formatCurrency(amount, terms, contracts)}.`
  return keep([
    !isHeld &&
      terms.commercialUse &&
      isOpen &&
      terms.defaultMintingFee === 0n &&
      'There is no fee, so anyone can take a commercial license for free.',
    share > wholeShare && 'The royalty is over 100%, so no license can be issued under these terms.',
    addsUp && share > 0 && share <= wholeShare && describeGenerations(share),
    !isOpen && 'A contract chosen by the owner decides who may take a commercial license.',
    terms.expiration > 0n && `A license ends after ${describeDuration(terms.expiration)}.`,
    ceiling(terms.commercialRevCeiling, 'Commercial use'),
    ceiling(terms.derivativeRevCeiling, 'A remix'),
  ])
}

function keep(lines: (string | false)[]): string[] {
  return lines.filter((line) => line !== false)
}

/** With `isHeld`, what concerns only the buying of a license is left out. */
export function describeTerms(
  terms: Terms,
  contracts: TermsContracts,
  { isHeld = false } = {},
): TermsDescription {
  const { commercialUse: commercial, derivativesAllowed: derivatives } = terms
  const isStandard = Object.values(termsDocuments).includes(terms.uri)
  const share = formatShare(terms.commercialRevShare)
  return {
    name: licenseNames[toLicenseKind(terms)],
    may: keep([
      'View the work and link to it',
      commercial && `Use it to earn money${isHeld ? '' : ', with a license'}`,
      derivatives && (commercial ? 'Remix it and sell the remix' : 'Remix it and share the remix for free'),
    ]),
    mayNot: keep([
      !commercial && (derivatives ? 'Earn money from it or from a remix' : 'Use it to earn money'),
      !derivatives && 'Remix it or make other works from it',
      derivatives && !terms.derivativesReciprocal && 'Remix a remix of it',
      !terms.transferable && 'Pass their license on',
      isStandard && 'Train AI on it',
    ]),
    must: keep([
      (isStandard || terms.commercialAttribution || terms.derivativesAttribution) && 'Credit the creator',
      !isHeld &&
        terms.defaultMintingFee > 0n &&
        `Pay ${formatCurrency(terms.defaultMintingFee, terms, contracts)} for a license`,
      terms.commercialRevShare > 0 &&
        `Pay ${share} of what ${derivatives ? 'a remix earns' : 'they earn from it'}`,
      terms.derivativesApproval && 'Get the owner’s approval before remixing',
      terms.derivativesReciprocal && 'Offer their remix under these same terms',
    ]),
    notes: describeNotes(terms, contracts, isHeld),
    clauses: isStandard ? standardClauses : [],
  }
}
