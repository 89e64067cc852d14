import { expect, test } from 'vitest'
import { formatShare } from '#core/base/format.ts'
import { parseRoyalty } from './parse-royalty.ts'

test('all 10,001 two-decimal values are exact, with a point or a comma, and print as they were typed', () => {
  for (let hundredths = 0; hundredths <= 10_000; hundredths++) {
    const text = `${Math.floor(hundredths / 100)}.${String(hundredths % 100).padStart(2, '0')}`
    expect(parseRoyalty(text).value).toBe(hundredths * 10_000)
    expect(parseRoyalty(text.replace('.', ',')).value).toBe(hundredths * 10_000)
    expect(formatShare(hundredths * 10_000)).toBe(`${Number(text)}%`)
  }
})

test.each([
  ['2,5', 2_500_000],
  ['10 %', 10_000_000],
  [' 10\u00a0% ', 10_000_000],
  ['１２．５％', 12_500_000],
  ['.5', 500_000],
  ['7.', 7_000_000],
  ['+007', 7_000_000],
  ['2.500', 2_500_000],
])('reads %j', (text, share) => {
  expect(parseRoyalty(text)).toEqual({ value: share })
})

test.each([
  ['101', 'The royalty is over 100%.'],
  ['100.01', 'The royalty is over 100%.'],
  ['9'.repeat(400), 'The royalty is over 100%.'],
  ['-1', 'The royalty is below zero.'],
  ['2.555', 'The royalty has more than two decimals.'],
  ['1,000', 'The royalty has more than two decimals.'],
  ['', 'The royalty is blank.'],
  ...['abc', '1e1', '0x10', '1 0', '1.2.3', '10%%', '.', 'NaN', '5²', '½'].map((text) => [
    text,
    'The royalty is not a number.',
  ]),
])('refuses %j', (text, what) => {
  expect(parseRoyalty(text).problem).toMatchObject({ code: 'royalty-invalid', what })
})
