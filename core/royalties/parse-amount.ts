import { type DecimalFault, parseDecimal } from '#core/base/amounts.ts'
import type { Result } from '#core/base/problem.ts'

const highest = 10n ** 27n

const faults: Record<DecimalFault | 'zero' | 'too-high', string> = {
  empty: 'The amount is blank.',
  malformed: 'The amount is not a number.',
  negative: 'The amount is below zero.',
  zero: 'The amount is zero.',
  ambiguous: 'That comma could mark decimals or thousands.',
  'too-precise': 'The amount has more than 18 decimals.',
  'too-high': 'The amount is over a billion.',
}

/** A typed payment, in wei. */
export function parseAmount(text: string): Result<bigint> {
  const amount = parseDecimal(text.replace(/wip\s*$/i, ''), 18)
  if (typeof amount === 'bigint' && amount > 0n && amount <= highest) return { value: amount }
  return {
    problem: {
      code: 'amount-invalid',
      what: faults[typeof amount === 'string' ? amount : amount === 0n ? 'zero' : 'too-high'],
      why: 'A payment cannot be taken back.',
      how: 'Type an amount such as 5 or 0.25, with a point for decimals and nothing for thousands.',
    },
  }
}
