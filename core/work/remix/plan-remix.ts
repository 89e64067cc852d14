import type { Address, Client } from 'viem'
import { ProblemError } from '#core/base/problem.ts'
import type { Overrides } from '#core/license/overrides.ts'
import { licenseRegistryAbi } from '#core/rpc/abi/licensing.ts'
import { royaltyPolicyAbi } from '#core/rpc/abi/royalties.ts'
import { type Reader, readRegistry } from '#core/rpc/create-reader.ts'
import type { Contracts } from '#core/rpc/network.ts'
import type { Site } from '#core/site/site.ts'
import type { Asset } from '#core/work/asset.ts'
import { getAsset } from '#core/work/get-assets.ts'
import { parentMissing } from '#core/work/register/problems.ts'
import { type Candidate, checkParents, chooseRemix } from './choose-remix.ts'
import { findWorseOffer, type Remix } from './remix.ts'

type Parent = { asset: Asset; termsId?: bigint | undefined }

/**
 * The terms, fee and royalties of a remix of `parents`. Where no `termsId` is named, it takes the cheapest terms
 * that go together. Otherwise it rejects with the rule that stands in the way, which the chain would not name.
 */
export function planRemix(
  client: Client,
  { contracts, parents }: { contracts: Contracts; parents: Parent[] },
): Promise<Remix> {
  return readRegistry(client, { contracts }, async (read) => {
    const listProblem = checkParents(parents.map(({ asset }) => asset.ipId))
    if (listProblem) throw new ProblemError(listProblem)

    const candidates = await Promise.all(parents.map((parent) => readCandidate(read, contracts, parent)))
    const { value, problem } = chooseRemix(candidates, { currency: contracts.WIP })
    if (problem) throw new ProblemError(problem)
    return value
  })
}

/** A parent by its id, and the terms that the creator chose, if any. */
export type ParentChoice = { ipId: Address; termsId?: bigint | string }

/** `planRemix` for parents whose records have not been read yet. */
export async function getRemix(
  { client, network: { contracts } }: Site,
  choices: ParentChoice[],
): Promise<Remix> {
  const parents = choices.map(async ({ ipId, termsId }) => {
    const asset = await getAsset(client, { contracts, ipId })
    if (!asset) throw new ProblemError(parentMissing(ipId))
    return { asset, termsId: termsId === undefined ? undefined : BigInt(termsId) }
  })
  return planRemix(client, { contracts, parents: await Promise.all(parents) })
}

/** Rejects if any parent's owner has withdrawn or raised their offer since `remix` was planned. */
export function confirmRemix(
  client: Client,
  { contracts, remix }: { contracts: Contracts; remix: Remix },
): Promise<void> {
  return readRegistry(client, { contracts }, async (read) => {
    const problem = findWorseOffer(remix, await readOverrides(read, contracts, remix.parents))
    if (problem) throw new ProblemError(problem)
  })
}

async function readCandidate(read: Reader, contracts: Contracts, parent: Parent): Promise<Candidate> {
  const { ipId, licenses } = parent.asset
  const args = [ipId] as const
  const offers = licenses.filter(({ terms }) => terms).map(({ id }) => ({ ipId, termsId: id }))
  const policy = { address: contracts.RoyaltyPolicyLAP, abi: royaltyPolicyAbi } as const
  const [isExpired, stack, overrides] = await Promise.all([
    read({ address: contracts.LicenseRegistry, abi: licenseRegistryAbi, functionName: 'isExpiredNow', args }),
    // Not the royalty module's whole stack: under Story's other policy, a remix owes only its own parents.
    read({ ...policy, functionName: 'getPolicyRoyaltyStack', args }),
    readOverrides(read, contracts, offers),
  ])
  return { ...parent, isExpired, stack, overrides: new Map(overrides.map((found) => [found.termsId, found])) }
}

function readOverrides(
  read: Reader,
  contracts: Contracts,
  offers: { ipId: Address; termsId: bigint }[],
): Promise<(Overrides & { ipId: Address; termsId: bigint })[]> {
  const registry = { address: contracts.LicenseRegistry, abi: licenseRegistryAbi } as const
  return Promise.all(
    offers.map(async ({ ipId, termsId }) => {
      const args = [ipId, contracts.PILicenseTemplate, termsId] as const
      return { ...(await read({ ...registry, functionName: 'getLicensingConfig', args })), ipId, termsId }
    }),
  )
}
