// The offline checks of one work: its file, its metadata, its signer and its terms.

import type { Hex } from 'viem'
import type { MetadataPointers } from '#core/work/asset.ts'
import { checkHash, combineIntegrity } from '#core/work/metadata/check-hash.ts'
import type { DecodedWork, SignedCall } from './decode-transaction.ts'
import {
  isDeepEqual,
  type ProofClaim,
  type ProofContracts,
  type ProofIndex,
  type ProofLicense,
} from './format.ts'
import { type CheckResult, fails, holds, summarizeLicense, unchecked, unproven } from './report.ts'

/** `hashes` are those of the files in the proof, and of one that was given with it. */
export function checkFile(
  mediaHash: string | undefined,
  hashes: { enclosed: Hex[]; given?: Hex },
): CheckResult {
  const { enclosed, given } = hashes
  if (!mediaHash) return unproven('The metadata holds no fingerprint of a file.')
  const expected = mediaHash.toLowerCase()
  if (enclosed.some((hash) => hash !== expected))
    return fails('The file in this proof is not the one that the metadata describes.')
  if (given && given !== expected)
    return fails('Your file is not the one that the metadata describes. One changed byte is enough.')
  if (given) return holds(`Your file has the SHA-256 in the metadata, ${expected}.`)
  return enclosed.length > 0
    ? holds(`The file in this proof has the SHA-256 in the metadata, ${expected}.`)
    : unchecked(`This proof does not hold the file. The right one has the SHA-256 ${expected}.`)
}

export function checkMetadata(
  documents: { ip?: Uint8Array; nft?: Uint8Array },
  { pointers, isRewritten }: { pointers?: MetadataPointers; isRewritten?: boolean },
): CheckResult {
  if (!pointers) return unproven('The receipt records no metadata for this work.')
  const integrity = combineIntegrity(
    (['ip', 'nft'] as const).map((kind) => {
      const bytes = documents[kind]
      const [hash, uri] = [pointers[`${kind}MetadataHash`], pointers[`${kind}MetadataURI`]]
      return bytes ? checkHash({ bytes, hash, uri }) : 'unreachable'
    }),
  )
  if (integrity === 'mismatched')
    return fails('This is not the metadata that the transaction recorded for this work.')
  const since = isRewritten
    ? 'The owner has changed the metadata since, and what it says now is not proven. '
    : ''
  if (integrity === 'unreachable')
    return unproven(`${since}The metadata that was registered is not all in this proof.`)
  if (integrity === 'unverified')
    return unproven(`${since}The transaction recorded no SHA-256 of these exact bytes.`)
  const match = 'Both documents have the SHA-256 that the transaction recorded.'
  return isRewritten ? unproven(since + match) : holds(match)
}

export function checkSender(
  { signer }: ProofClaim,
  signed: SignedCall,
  { chainId, contracts, work }: ProofIndex & { work?: DecodedWork },
): CheckResult {
  if (signed.fault) return signed.fault
  const { from, to } = signed
  // An old kind of transaction names no chain.
  if (signed.chainId !== undefined && signed.chainId !== chainId)
    return fails('The transaction was signed for another chain than is stated.')
  if (!to || !Object.values(contracts).includes(to))
    return unproven(
      `${from} signed a call to another contract, such as a smart account. No signature here shows that ${signer} asked for the registration.`,
    )
  if (from !== signer) return fails(`The signature is not that of ${signer}.`)
  // A call can run a stranger's code, which can register a work of its own.
  return work?.requested
    ? holds(`The signature is that of ${signer}.`)
    : unproven(
        `${signer} signed the transaction, but this checker cannot read it as a request to register this work.`,
      )
}

/** A remix's transaction names its terms by number, and its receipt gives the royalty. The rest of them is on chain. */
function isInherited({ parents }: ProofLicense, work: DecodedWork): boolean {
  return (
    parents.length === work.parents.length &&
    work.parents.every(({ ipId, termsId, share }, at) => {
      const { terms, ...stated } = parents[at] ?? {}
      if (!isDeepEqual(stated, { ipId, termsId })) return false
      return (
        !terms ||
        (terms.derivativesAllowed &&
          terms.commercialUse === (share !== undefined) &&
          terms.commercialRevShare === (share ?? 0))
      )
    })
  )
}

export function checkTerms(
  license: ProofLicense | undefined,
  { work, contracts }: { work?: DecodedWork; contracts: ProofContracts },
): CheckResult {
  if (!license) return fails('The license file is missing or cannot be read.')
  if (!work) return unproven('The receipt says nothing of this work’s terms.')
  const { terms, shares } = license
  const { requested } = work
  if (!isInherited(license, work))
    return fails('These are not the parents and the royalties that the receipt records.')
  if (requested ? !isDeepEqual(terms, requested.terms) : !work.hasTerms && terms.length > 0)
    return fails('These are not the terms that were signed.')
  if (requested && !isDeepEqual(shares, requested.shares))
    return fails('These are not the co-creators’ shares that were signed.')
  if (!requested && (work.hasTerms || shares.length > 0))
    return unproven('The terms were set by a call that this checker cannot read.')
  if (
    work.parents.some(
      ({ template }, at) => template !== contracts.PILicenseTemplate || !license.parents[at]?.terms,
    )
  )
    return unproven('The inherited terms are in a form that this checker cannot read.')
  return holds(summarizeLicense(license, contracts))
}
