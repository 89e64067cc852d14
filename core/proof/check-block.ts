import { keccak256 } from 'viem'
import { formatMoment } from '#core/base/format.ts'
import { decodeHeader, decodeReceipt, isIncluded } from './encoding.ts'
import type { Evidence, ProofClaim } from './format.ts'
import { type CheckResult, fails, holds, unproven } from './report.ts'

type Inclusion = { header?: { hash: string; number: number; time: number }; fault?: CheckResult }

const cannotRebuild =
  'This chain writes its blocks in a form that could not be rebuilt, so nothing ties the transaction to one.'

/** Whether the transaction and its receipt are in the header, and it succeeded. Once for all of a batch's works. */
export async function checkInclusion(
  hash: ProofClaim['transaction'],
  evidence: Evidence,
): Promise<Inclusion> {
  const { index, transaction, transactionProof, receipt, receiptProof } = evidence
  if (transaction && keccak256(transaction) !== hash)
    return { fault: fails('The transaction does not have the hash that is stated.') }
  if (!decodeReceipt(receipt)?.isSuccess)
    return { fault: fails('The receipt is not that of a transaction that succeeded.') }
  if (!evidence.header) return { fault: unproven(cannotRebuild) }
  const fields = decodeHeader(evidence.header)
  if (!fields) return { fault: fails('The block’s header cannot be read.') }

  const header = { ...fields, hash: keccak256(evidence.header) }
  const parts = [
    ['transaction', fields.transactionsRoot, transaction, transactionProof],
    ['receipt', fields.receiptsRoot, receipt, receiptProof],
  ] as const
  for (const [name, root, item, proof] of parts)
    if (item && proof && !(await isIncluded({ root, index, item, proof })))
      return { header, fault: fails(`This ${name} is not in this block.`) }
  return {
    header,
    fault: transaction && transactionProof && receiptProof ? undefined : unproven(cannotRebuild),
  }
}

export function checkBlock(
  { block }: ProofClaim,
  { header, fault }: Inclusion,
  isRegistered: boolean,
): CheckResult {
  if (header && header.hash !== block.hash)
    return fails('The block’s header does not have the hash that is stated.')
  if (header && (header.number !== block.number || header.time !== block.time))
    return fails('The block’s header has another time or number than is stated.')
  if (fault?.status === 'fails') return fault
  if (!isRegistered) return fails('The receipt does not show this work being registered.')
  return (
    fault ??
    holds(
      `${formatMoment(block.time)}, in block ${block.number.toLocaleString('en-US')}, whose hash is ${block.hash}.`,
    )
  )
}
