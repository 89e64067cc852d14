import { type DecimalFault, parseDecimal } from '#core/base/amounts.ts'
import type { Result } from '#core/base/problem.ts'

const highestFee = 10n ** 27n
const example = 'Type an amount such as 5 or 0.25, or leave it blank for no fee.'

const faults: Record<Exclude<DecimalFault, 'empty'> | 'too-high', [what: string, how: string]> = {
  malformed: ['The fee is not a number.', example],
  negative: ['The fee is below zero.', example],
  ambiguous: [
    'That comma could mark decimals or thousands.',
    'Use a point for decimals and nothing for thousands: 1.5 or 1500.',
  ],
  'too-precise': ['The fee has more than 18 decimals.', example],
  'too-high': ['The fee is over a billion.', 'Type an amount that someone could pay.'],
}

function refuse(fault: keyof typeof faults): Result<bigint> {
  const [what, how] = faults[fault]
  return {
    problem: { code: 'fee-invalid', what, why: 'It is the price of every license to this work.', how },
  }
}

/** A typed fee in wei. Blank means free. */
export function parseFee(text: string): Result<bigint> {
  const fee = parseDecimal(text.replace(/wip\s*$/i, ''), 18)
  if (fee === 'empty') return { value: 0n }
  if (typeof fee === 'string') return refuse(fee)
  return fee > highestFee ? refuse('too-high') : { value: fee }
}
