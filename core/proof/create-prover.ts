import type { Address, Client } from 'viem'
import { toCurrentTerms } from '#core/royalties/offer.ts'
import type { Network } from '#core/rpc/network.ts'
import type { Asset, MetadataPointers } from '#core/work/asset.ts'
import { findRegistration } from '#core/work/find-registration.ts'
import { readSigned } from './check-transaction.ts'
import type { Evidence, ProofClaim, ProofContracts, ProofLicense } from './format.ts'
import { getBlockEvidence } from './get-evidence.ts'
import { proofError } from './problems.ts'
import { type Asked, readCall } from './read-call.ts'
import { type Registered, readReceipt } from './read-receipt.ts'
import { decodeReceipt } from './rlp.ts'

/** All that the chain has for the proof of one work. `pointers` lead to the metadata as it was registered. */
export type Proven = {
  claim: ProofClaim
  evidence: Evidence
  license: ProofLicense
  pointers?: MetadataPointers
}

type Found = Pick<ProofClaim, 'transaction' | 'block'> & {
  evidence: Evidence
  work: Registered
  asked?: Asked
  sender?: Address
}

function toLicense({ licenses }: Asset, { work, asked }: Found): ProofLicense {
  // Where the call cannot be read, today's terms are given, and the checker leaves them unproven.
  const today = work.hasTerms
    ? licenses.flatMap((license) => (license.disabled ? [] : (toCurrentTerms(license) ?? [])))
    : []
  return {
    terms: asked?.terms ?? today,
    parents: work.parents.map(({ ipId, template, termsId, share = 0 }) => {
      const terms = licenses.find((license) => license.template === template && license.id === termsId)?.terms
      return { ipId, termsId, terms: terms && { ...terms, commercialRevShare: share } }
    }),
    shares: asked?.shares ?? [],
  }
}

/** Gives a function that proves one work at a time. The works of a batch share one reading of their block. */
export function createProver(
  client: Client,
  { network, contracts }: { network: Network; contracts: ProofContracts },
): (asset: Asset) => Promise<Proven> {
  const known = new Map<Address, Found>()

  async function readTransaction(asset: Asset): Promise<void> {
    const registration = await findRegistration(client, { network, asset })
    if (!registration) return
    const { hash: transaction, block: number } = registration
    const { prove, ...block } = await getBlockEvidence(client, { number })
    const evidence = await prove(transaction)
    const signed = await readSigned(evidence.transaction)
    const call = signed.fault ? undefined : signed
    const works = [...readReceipt(decodeReceipt(evidence.receipt)?.logs ?? [], contracts).values()]
    const calls = readCall(call ?? {}, { contracts, works })
    const sender = call?.to && Object.values(contracts).includes(call.to) ? call.from : undefined
    for (const work of works)
      known.set(work.ipId, {
        transaction,
        block: { number, ...block },
        evidence,
        work,
        asked: calls.get(work.ipId),
        sender,
      })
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
    return { claim, evidence, license: toLicense(asset, found), pointers }
  }
}
