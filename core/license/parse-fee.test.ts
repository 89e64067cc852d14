import fc from 'fast-check'
import { formatEther } from 'viem'
import { expect, test } from 'vitest'
import { parseFee } from './parse-fee.ts'

test('any amount survives being written and read, to the wei', () => {
  fc.assert(
    fc.property(fc.bigInt(0n, 10n ** 27n), (fee) => parseFee(formatEther(fee)).value === fee),
    { seed: 1 },
  )
})

test.each([
  ['', 0n],
  ['  ', 0n],
  ['0,25', 250_000_000_000_000_000n],
  ['0,125', 125_000_000_000_000_000n],
  ['3 WIP', 3_000_000_000_000_000_000n],
])('reads %j', (text, fee) => {
  expect(parseFee(text)).toEqual({ value: fee })
})

test.each([
  ['1,500', 'That comma could mark decimals or thousands.'],
  ['1,500.00', 'The fee is not a number.'],
  ['$5', 'The fee is not a number.'],
  ['-5', 'The fee is below zero.'],
  ['0.0000000000000000001', 'The fee has more than 18 decimals.'],
  ['1000000001', 'The fee is over a billion.'],
])('refuses %j', (text, what) => {
  expect(parseFee(text).problem).toMatchObject({ code: 'fee-invalid', what })
})
