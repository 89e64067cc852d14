import { formatExact, formatShare, plural } from '#core/base/format.ts'
import { licenseNames, toLicenseKind } from '#core/license/describe-terms.ts'
import type { Terms } from '#core/license/terms.ts'
import type { MetadataPointers } from '#core/work/asset.ts'
import type { ProofClaim, ProofContracts, ProofIndex, ProofLicense } from './format.ts'

/**
 * - `holds`: it was checked, and is so.
 * - `fails`: it was checked, and is not so.
 * - `unproven`: this proof cannot show it either way.
 * - `unchecked`: it needs something that was not available: the file, or the network.
 */
export type CheckResult = { status: 'holds' | 'fails' | 'unproven' | 'unchecked'; text: string }

export const holds = (text: string): CheckResult => ({ status: 'holds', text })
export const fails = (text: string): CheckResult => ({ status: 'fails', text })
export const unproven = (text: string): CheckResult => ({ status: 'unproven', text })
export const unchecked = (text: string): CheckResult => ({ status: 'unchecked', text })

export const statusNames: Record<CheckResult['status'], string> = {
  holds: 'yes',
  fails: 'no',
  unproven: 'not proven',
  unchecked: 'not checked',
}

/** What a proof shows by itself, in order: each depends on the next. */
export const offlineChecks = {
  file: 'The file matches the metadata',
  metadata: 'The metadata matches the transaction',
  terms: 'The license terms match the transaction',
  signer: 'This wallet signed it',
  block: 'It succeeded in this block, at this time',
}

/** What only the network can say. */
export const onlineChecks = {
  chain: 'This block is part of the real chain',
  registry: 'This registry is the real one',
  inherited: 'The inherited terms read as stated',
  current: 'The metadata has not changed since',
}

export type OnlineChecks = Record<'chain' | 'registry', CheckResult> &
  Partial<Record<keyof typeof onlineChecks, CheckResult>>

export type CheckedWork = {
  claim: ProofClaim
  /** From the metadata and the license as given, whether or not they hold. */
  title?: string
  creators?: string
  /** Whether the file that was given with the proof is this work's. */
  isGiven: boolean
  license?: ProofLicense
  /** The metadata that the transaction recorded. */
  recorded?: MetadataPointers
  offline: Record<keyof typeof offlineChecks, CheckResult>
  online: OnlineChecks
}

export type ProofReport = Pick<ProofIndex, 'chainId' | 'contracts'> & {
  works: CheckedWork[]
  /** A file was given with the proof, and is none of its works. */
  hasUnmatchedFile: boolean
}

/** Before the network is requested, or when it cannot be. `text` says which. */
export function listUnconfirmed(license: ProofLicense | undefined, text: string): OnlineChecks {
  const result = unchecked(text)
  return { chain: result, registry: result, ...(license?.parents.length && { inherited: result }) }
}

/** The worst first. */
const verdicts = {
  fails: ['This proof does not hold.', 'A part of it is not what was registered. Do not rely on it.'],
  denied: [
    'The network does not bear this proof out.',
    'Its parts fit together, but it comes from another chain or registry than the one it was checked against. Anyone can make such a proof.',
  ],
  unproven: [
    'This proof leaves a link unproven.',
    'Nothing in it was found false, but it does not show all that a proof should.',
  ],
  consistent: [
    'This proof holds together, but is not confirmed.',
    'Anyone can make up a chain with any date. Rely on it once the network, or a source that you trust, has shown all that only the network can say.',
  ],
  confirmed: [
    'This proof holds, and the network confirms it.',
    'It shows who claimed the work and when. It cannot show who made it.',
  ],
} as const

export type Verdict = keyof typeof verdicts

export const verdictNames: Record<Verdict, string> = {
  fails: 'Does not hold',
  denied: 'Not borne out',
  unproven: 'Not fully proven',
  consistent: 'Not confirmed',
  confirmed: 'Confirmed',
}

const worstFirst = Object.keys(verdicts) as Verdict[]

/** The work whose file was given, and then the worst. */
export function sortWorks(works: CheckedWork[]): CheckedWork[] {
  const rank = (work: CheckedWork): number => (work.isGiven ? -1 : worstFirst.indexOf(getWorkVerdict(work)))
  return works.toSorted((a, b) => rank(a) - rank(b))
}

const has = (results: object, status: CheckResult['status']): boolean =>
  Object.values(results).some((result) => result.status === status)

/** A later change of the metadata does not weaken the proof of what was registered. */
export function getWorkVerdict({ offline, online: { current: _, ...online } }: CheckedWork): Verdict {
  if (has(offline, 'fails')) return 'fails'
  if (has(online, 'fails')) return 'denied'
  if (has(offline, 'unproven')) return 'unproven'
  return Object.values(online).every(({ status }) => status === 'holds') ? 'confirmed' : 'consistent'
}

export function getProofVerdict({ works, hasUnmatchedFile }: ProofReport): Verdict {
  const found = new Set(works.map(getWorkVerdict))
  return (!hasUnmatchedFile && worstFirst.find((verdict) => found.has(verdict))) || 'fails'
}

/** The verdict, and what it does and does not mean. */
export function describeVerdict(report: ProofReport): [headline: string, meaning: string] {
  const restHolds = report.works.every(({ offline: { file: _, ...rest } }) => !has(rest, 'fails'))
  if (report.hasUnmatchedFile && restHolds)
    return [
      'Your file is not in this proof.',
      'It matches no fingerprint that the proof records. One changed byte is enough.',
    ]
  const [headline, meaning] = verdicts[getProofVerdict(report)]
  const hasNoFile =
    getProofVerdict(report) !== 'fails' &&
    report.works.every(({ offline }) => offline.file.status === 'unchecked')
  return [headline, hasNoFile ? `${meaning} No file was checked against it.` : meaning]
}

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
