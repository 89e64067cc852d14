// The links from the terms and from the wallet to the transaction.

import {
  type Address,
  getAddress,
  type Hex,
  parseTransaction,
  recoverTransactionAddress,
  type TransactionSerialized,
} from 'viem'
import { summarizeLicense } from './describe-license.ts'
import type { ProofClaim, ProofContracts, ProofIndex, ProofLicense } from './format.ts'
import { isSame } from './json.ts'
import type { Asked } from './read-call.ts'
import type { Registered } from './read-receipt.ts'
import { type CheckResult, fails, holds, unproven } from './report.ts'
import { isKnownType, readType } from './rlp.ts'

export type Signed =
  { from: Address; to?: Address; data?: Hex; chainId?: number; fault?: undefined } | { fault: CheckResult }

export async function readSigned(transaction: Hex | undefined): Promise<Signed> {
  if (!transaction)
    return { fault: unproven('The signed transaction could not be rebuilt from what the network gave.') }
  if (!isKnownType(transaction))
    return {
      fault: unproven(
        `The transaction is of type ${readType(transaction)}, whose signature this checker cannot read.`,
      ),
    }
  try {
    const serializedTransaction = transaction as TransactionSerialized
    const { to, data, chainId } = parseTransaction(serializedTransaction)
    const from = await recoverTransactionAddress({ serializedTransaction })
    return { from, to: to ? getAddress(to) : undefined, data, chainId }
  } catch {
    return { fault: fails('The transaction or its signature cannot be read.') }
  }
}

export function checkSigner(
  { signer }: ProofClaim,
  signed: Signed,
  { chainId, contracts, asked }: ProofIndex & { asked?: Asked },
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
  return asked
    ? holds(`The signature is that of ${signer}.`)
    : unproven(
        `${signer} signed the transaction, but this checker cannot read it as a request to register this work.`,
      )
}

/** A remix's transaction names its terms by number, and its receipt gives the royalty. The rest of them is on chain. */
function isInherited({ parents }: ProofLicense, work: Registered): boolean {
  return (
    parents.length === work.parents.length &&
    work.parents.every(({ ipId, termsId, share }, at) => {
      const { terms, ...stated } = parents[at] ?? {}
      if (!isSame(stated, { ipId, termsId })) return false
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
  { work, asked, contracts }: { work?: Registered; asked?: Asked; contracts: ProofContracts },
): CheckResult {
  if (!license) return fails('The license file is missing or cannot be read.')
  if (!work) return unproven('The receipt says nothing of this work’s terms.')
  const { terms, shares } = license
  if (!isInherited(license, work))
    return fails('These are not the parents and the royalties that the receipt records.')
  if (asked ? !isSame(terms, asked.terms) : !work.hasTerms && terms.length > 0)
    return fails('These are not the terms that were signed.')
  if (asked && !isSame(shares, asked.shares))
    return fails('These are not the co-creators’ shares that were signed.')
  if (!asked && (work.hasTerms || shares.length > 0))
    return unproven('The terms were set by a call that this checker cannot read.')
  if (
    work.parents.some(
      ({ template }, at) => template !== contracts.PILicenseTemplate || !license.parents[at]?.terms,
    )
  )
    return unproven('The inherited terms are in a form that this checker cannot read.')
  return holds(summarizeLicense(license, contracts))
}
