import { chainError } from './problems.ts'

/** EIP-7825, which Story enforces. */
export const transactionGasCap = 16_777_216n

/** The limit to sign for an estimate: a fifth more, since the state can move first. Unused gas is not charged. */
export function toGasLimit(estimate: bigint): bigint {
  if (estimate > transactionGasCap) throw chainError('tx-too-large')
  const limit = estimate + estimate / 5n
  return limit < transactionGasCap ? limit : transactionGasCap
}
