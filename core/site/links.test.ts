import { expect, test } from 'vitest'
import { parseAssetReference, parseLink } from './links.ts'

const network = { id: 1315, name: 'Story Aeneid' }
const address = '0x77319B4031e6eF1250907aa00018B8B1c67a244b'

test.each([address, address.toLowerCase(), address.toUpperCase()])(
  '%s is read as its checksummed form',
  (spelling) => {
    expect(parseLink({ chainId: '1315', address: spelling }, network)).toEqual({ value: address })
  },
)

test.each([
  ['1315', address.slice(0, -1), 'link-malformed'],
  ['1315', address.replace('B', 'b'), 'link-malformed'],
  ['1315', '<script>', 'link-malformed'],
  ['0x523', address, 'link-malformed'],
  ['1514', address, 'link-other-network'],
])('%s/%s is refused', (chainId, address, code) => {
  expect(parseLink({ chainId, address }, network).problem.code).toBe(code)
})

test.each([
  [` ${address} `, address],
  [`https://other.example/asset/1315/${address}?from=feed#top`, address],
  [`https://explorer.example/ipa/${address.toLowerCase()}/`, address],
  [`https://other.example/asset/1514/${address}`, 'link-other-network'],
  [`https://other.example/portfolio/1315/${address}`, 'reference-malformed'],
  [`${address}${'0'.repeat(24)}`, 'reference-malformed'],
])('the reference %j reads as %s', (text, reading) => {
  const { value, problem } = parseAssetReference(text, network)
  expect(value ?? problem.code).toBe(reading)
})
