import type { Address, Client } from 'viem'
import { listOfferedTerms } from '#core/royalties/offer.ts'
import type { Network } from '#core/rpc/network.ts'
import type { Asset, MetadataPointers } from '#core/work/asset.ts'
import { findRegistrationTransaction } from '#core/work/find-registration.ts'
import { type DecodedWork, decodeTransaction } from './decode-transaction.ts'
import type { Evidence, ProofClaim, ProofContracts, ProofLicense } from './format.ts'
import { getBlockEvidence } from './get-evidence.ts'
import { proofError } from './problems.ts'

/** All that the chain has for the proof of one work. `pointers` lead to the metadata as it was registered. */
export type WorkEvidence = {
  claim: ProofClaim
  evidence: Evidence
  license: ProofLicense
  pointers?: MetadataPointers
}

type Found = Pick<ProofClaim, 'transaction' | 'block'> & {
  evidence: Evidence
  work: DecodedWork
  sender?: Address
}

function toLicense(asset: Asset, work: DecodedWork): ProofLicense {
  const { licenses } = asset
  const { requested } = work
  return {
    // If the call cannot be read, today's terms are given, and the checker leaves them unproven.
    terms: requested?.terms ?? (work.hasTerms ? listOfferedTerms(asset).map(({ terms }) => terms) : []),
    parents: work.parents.map(({ ipId, template, termsId, share = 0 }) => {
      const terms = licenses.find((license) => license.template === template && license.id === termsId)?.terms
      return { ipId, termsId, terms: terms && { ...terms, commercialRevShare: share } }
    }),
    shares: requested?.shares ?? [],
  }
}

/** Gives a function that proves one work at a time. The works of a batch share one reading of their block. */
export function createProver(
  client: Client,
  { network, contracts }: { network: Network; contracts: ProofContracts },
): (asset: Asset) => Promise<WorkEvidence> {
  const known = new Map<Address, Found>()

  async function readTransaction(asset: Asset): Promise<void> {
    const registration = await findRegistrationTransaction(client, { network, asset })
    if (!registration) return
    const { hash: transaction, block: number } = registration
    const { prove, ...block } = await getBlockEvidence(client, { number })
    const evidence = await prove(transaction)
    const { signed, works } = await decodeTransaction(evidence, contracts)
    const isDirect = !signed.fault && signed.to && Object.values(contracts).includes(signed.to)
    const shared = {
      transaction,
      block: { number, ...block },
      evidence,
      sender: isDirect ? signed.from : undefined,
    }
    for (const [ipId, work] of works) known.set(ipId, { ...shared, work })
  }

  return async (asset) => {
    const { ipId, metadata } = asset
    if (!known.has(ipId)) await readTransaction(asset)
    const found = known.get(ipId)
    if (!found) throw proofError('registration-not-found')
    const { transaction, block, evidence, sender, work } = found
    const { pointers } = work
    const isRewritten =
      pointers &&
      (pointers.ipMetadataHash !== metadata.ipMetadataHash ||
        pointers.nftMetadataHash !== metadata.nftMetadataHash)
    // Behind a smart account's transaction, the wallet is the one that got the work.
    const signer = sender ?? work.recipient ?? asset.owner
    const claim = { ipId, signer, transaction, block, ...(isRewritten && { rewritten: true as const }) }
    return { claim, evidence, license: toLicense(asset, work), pointers }
  }
}
