import type { Address, Client } from 'viem'
import { ProblemError } from '#core/base/problem.ts'
import type { Overrides } from '#core/license/overrides.ts'
import { licenseRegistryAbi } from '#core/rpc/abi/licensing.ts'
import { expiryAbi } from '#core/rpc/abi/remix.ts'
import { royaltyPolicyAbi } from '#core/rpc/abi/royalties.ts'
import type { Contracts } from '#core/rpc/network.ts'
import { chainError } from '#core/rpc/problems.ts'
import { readEach } from '#core/rpc/read-each.ts'
import { withChainErrors } from '#core/rpc/to-chain-error.ts'
import type { Asset } from '#core/work/asset.ts'
import { type Candidate, checkParents, chooseRemix } from './choose-remix.ts'
import type { Remix } from './remix.ts'
import { findWorseOffer } from './remix.ts'

type Parent = { asset: Asset; termsId?: bigint | undefined }
type Read<value> = { status: 'success'; result: value } | { status: 'failure'; error: Error }

/**
 * The terms, fee and royalties of a remix of `parents`. Where no `termsId` is named, it takes the cheapest terms
 * that go together. Otherwise it rejects with the rule that stands in the way, which the chain would not name.
 */
export function planRemix(
  client: Client,
  { contracts, parents }: { contracts: Contracts; parents: Parent[] },
): Promise<Remix> {
  return withChainErrors(async () => {
    const listProblem = checkParents(parents.map(({ asset }) => asset.ipId))
    if (listProblem) throw new ProblemError(listProblem)

    const candidates = await getCandidates(client, contracts, parents)
    const { value, problem } = chooseRemix(candidates, { currency: contracts.WIP })
    if (problem) throw new ProblemError(problem)
    return value
  })
}

/** Rejects if any parent's owner has withdrawn or raised their offer since `remix` was planned. */
export function confirmRemix(
  client: Client,
  { contracts, remix }: { contracts: Contracts; remix: Remix },
): Promise<void> {
  return withChainErrors(async () => {
    const problem = findWorseOffer(remix, await getOverrides(client, contracts, remix.parents))
    if (problem) throw new ProblemError(problem)
  })
}

async function getCandidates(client: Client, contracts: Contracts, parents: Parent[]): Promise<Candidate[]> {
  const ipIds = parents.map(({ asset }) => asset.ipId)
  const offers = parents.flatMap(({ asset: { ipId, licenses } }) =>
    licenses.filter(({ terms }) => terms).map(({ id }) => ({ ipId, termsId: id })),
  )
  const registry = {
    address: contracts.LicenseRegistry,
    abi: expiryAbi,
    functionName: 'isExpiredNow',
  } as const
  // Not the royalty module's whole stack: under Story's other policy, a remix owes only its own parents.
  const policy = {
    address: contracts.RoyaltyPolicyLAP,
    abi: royaltyPolicyAbi,
    functionName: 'getPolicyRoyaltyStack',
  } as const

  const [expired, stacks, overrides] = await Promise.all([
    readEach(client, { contracts, reads: ipIds.map((ipId) => ({ ...registry, args: [ipId] as const })) }),
    readEach(client, { contracts, reads: ipIds.map((ipId) => ({ ...policy, args: [ipId] as const })) }),
    getOverrides(client, contracts, offers),
  ])
  return parents.map((parent, index) => ({
    ...parent,
    isExpired: required(expired[index]),
    stack: required(stacks[index]),
    overrides: new Map(
      overrides.filter(({ ipId }) => ipId === parent.asset.ipId).map((found) => [found.termsId, found]),
    ),
  }))
}

async function getOverrides(
  client: Client,
  contracts: Contracts,
  offers: { ipId: Address; termsId: bigint }[],
): Promise<(Overrides & { ipId: Address; termsId: bigint })[]> {
  if (offers.length === 0) return []
  const registry = { address: contracts.LicenseRegistry, abi: licenseRegistryAbi } as const
  const reads = offers.map(
    ({ ipId, termsId }) =>
      ({
        ...registry,
        functionName: 'getLicensingConfig',
        args: [ipId, contracts.PILicenseTemplate, termsId],
      }) as const,
  )
  const configs = await readEach(client, { contracts, reads })
  return offers.map(({ ipId, termsId }, index) => ({ ...required(configs[index]), ipId, termsId }))
}

function required<value>(read: Read<value> | undefined): value {
  if (read?.status !== 'success') throw chainError('registry-missing', read?.error)
  return read.result
}
