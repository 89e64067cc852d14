import { type Address, isAddressEqual } from 'viem'
import type { Problem, Result } from '#core/base/problem.ts'
import { type Overrides, toOffer } from '#core/license/overrides.ts'
import type { Terms } from '#core/license/terms.ts'
import { clashProblem, type Position, remixProblem, royaltiesProblem } from '#core/rpc/remix-problems.ts'
import type { Asset, AttachedTerms } from '#core/work/asset.ts'
import { findObstacle, maxParents, maxShare, type Remix, type RemixParent } from './remix.ts'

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
function findClash(one: License, other: License): string | undefined {
  if (one.termsId === other.termsId) return undefined
  const fields = one.terms.derivativesReciprocal
    ? (Object.keys(differences) as (keyof Terms)[])
    : alwaysShared
  const field = fields.find((name) => one.terms[name] !== other.terms[name])
  return field && differences[field]
}

/** A work that someone wants to remix, with what the chain says about it now. */
export type Candidate = {
  asset: Asset
  termsId?: bigint | undefined
  isExpired: boolean
  /** What it owes its own ancestors, which a commercial remix of it will owe too. */
  stack: number
  /** By terms id. */
  overrides: Map<bigint, Overrides>
}

type Option = RemixParent & { stack: number }
type Price = { fee: bigint; share: number }

const byFee = (a: Price, b: Price): number => Number(a.fee - b.fee) || a.share - b.share
const byShare = (a: Price, b: Price): number => a.share - b.share || Number(a.fee - b.fee)

/** What is wrong with a list of parents, whatever their licenses. */
export function checkParents(ipIds: Address[]): Problem | undefined {
  if (ipIds.length === 0) return remixProblem('remix-no-parents')
  if (ipIds.length > maxParents) return remixProblem('remix-too-many-parents')
  const index = ipIds.findIndex((ipId, at) => ipIds.slice(0, at).some((other) => isAddressEqual(other, ipId)))
  return index === -1 ? undefined : remixProblem('remix-duplicate-parent', { index, count: ipIds.length })
}

/** The cheapest licenses under which all these works can be remixed together, or the rule that forbids it. */
export function chooseRemix(candidates: Candidate[], { currency }: { currency: Address }): Result<Remix> {
  const problem = checkParents(candidates.map(({ asset }) => asset.ipId))
  if (problem) return { problem }

  const options: Option[][] = []
  for (const [index, candidate] of candidates.entries()) {
    const found = getOptions(candidate, currency, { index, count: candidates.length })
    if (found.problem) return found
    options.push(found.value)
  }

  // Licenses that go with the same one go with each other. The lowest fees can owe too much where the lowest shares do not.
  const remixes = (options[0] ?? []).flatMap((anchor) => {
    const matches = options.map((own) => own.filter((option) => !findClash(anchor, option)))
    if (matches.some((own) => own.length === 0)) return []
    return [byFee, byShare].map((order) => toRemix(matches.flatMap((own) => own.toSorted(order).slice(0, 1))))
  })
  if (remixes.length === 0) return { problem: explainClash(options) }

  const [best] = remixes.filter(({ share }) => share <= maxShare).sort(byFee)
  return best
    ? { value: best }
    : { problem: royaltiesProblem(Math.min(...remixes.map(({ share }) => share))) }
}

function getOptions(candidate: Candidate, currency: Address, position: Position): Result<Option[]> {
  const { asset, termsId, isExpired } = candidate
  if (isExpired) return { problem: remixProblem('remix-expired', position) }

  // If none will do, the one to explain is the one that comes closest.
  const closeness = ({ terms, disabled }: AttachedTerms): number =>
    (disabled ? 0 : 4) + (terms?.derivativesAllowed ? 2 : 0) + (terms ? 1 : 0)
  const results = asset.licenses
    .filter(({ id }) => termsId === undefined || id === termsId)
    .sort((a, b) => closeness(b) - closeness(a))
    .map((license) => toOption(candidate, license, currency, position))

  const value = results.flatMap((result) => result.value ?? [])
  if (value.length > 0) return { value }
  return { problem: results[0]?.problem ?? remixProblem('remix-not-offered', position) }
}

function toOption(
  { asset, stack, overrides }: Candidate,
  license: AttachedTerms,
  currency: Address,
  position: Position,
): Result<Option> {
  const { id: termsId, terms } = license
  if (!terms) return { problem: remixProblem('remix-custom-license', position) }
  const { fee, share, disabled, hasHook } = toOffer(terms, overrides.get(termsId))

  const obstacle = findObstacle(asset, { ...license, disabled })
  if (obstacle) return { problem: remixProblem(obstacle, position) }
  if (hasHook) return { problem: remixProblem('remix-gated', position) }
  if (fee > 0n && !isAddressEqual(terms.currency, currency))
    return { problem: remixProblem('remix-other-currency', position) }
  if (stack + share > maxShare) return { problem: royaltiesProblem(stack + share, position) }
  return { value: { ipId: asset.ipId, termsId, terms, fee, share, stack } }
}

function toRemix(options: Option[]): Remix {
  return {
    parents: options.map(({ stack: _, ...parent }) => parent),
    fee: options.reduce((total, { fee }) => total + fee, 0n),
    share: options.reduce((total, { share, stack }) => total + share + stack, 0),
  }
}

/** Names two works that have no license in common. With several licenses each, there may be no such pair. */
function explainClash(options: Option[][]): Problem {
  const count = options.length
  for (const [later, theirs] of options.entries())
    for (const [earlier, ours] of options.slice(0, later).entries()) {
      const clashes = ours.flatMap((one) => theirs.map((other) => findClash(one, other)))
      if (clashes[0] && clashes.every(Boolean))
        return clashProblem({ index: earlier, count }, { index: later, count }, clashes[0])
    }
  return remixProblem('remix-parents-clash')
}
