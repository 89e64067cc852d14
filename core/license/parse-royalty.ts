import { type DecimalFault, parseDecimal } from '#core/base/amounts.ts'
import type { Result } from '#core/base/problem.ts'

/** 100%, in the chain's unit. */
export const wholeShare = 100_000_000

const faults: Record<DecimalFault | 'too-high', string> = {
  empty: 'The royalty is blank.',
  malformed: 'The royalty is not a number.',
  negative: 'The royalty is below zero.',
  ambiguous: 'The royalty has more than two decimals.',
  'too-precise': 'The royalty has more than two decimals.',
  'too-high': 'The royalty is over 100%.',
}

function refuse(fault: keyof typeof faults): Result<number> {
  return {
    problem: {
      code: 'royalty-invalid',
      what: faults[fault],
      why: 'It is your share of what each remix earns, and it cannot be changed later.',
      how: 'Type a number from 0 to 100, such as 10 or 2.5.',
    },
  }
}

/** A typed percentage as the chain's share: percent times 1,000,000. */
export function parseRoyalty(text: string): Result<number> {
  const hundredths = parseDecimal(text.replace(/[%％]\s*$/, ''), 2)
  if (typeof hundredths === 'string') return refuse(hundredths)
  // The chain would accept more, and then nobody could ever license the work.
  if (hundredths > 100_00n) return refuse('too-high')
  return { value: Number(hundredths * 10_000n) }
}
