import fc from 'fast-check'
import { expect, test } from 'vitest'
import { toGatewayUrl } from './parse-uri.ts'

const gateway = 'https://gateway.example'
const cid = 'bafkreiablk6x6xgfpiw5ss3vsdyevwaiijzzaxxdh3c45pvomitwvf7ymi'
const v0 = 'QmUNLLsPACCz1vLxQVkXqqLX5R1X345qqfHbsf67hvA3Nn'

test.each([
  [`ipfs://${cid}`, cid],
  [`ipfs://ipfs/${v0}/1.json`, `${v0}/1.json`],
  [`ipfs://${cid}/a b/%C3%A9.png?format=car#top`, `${cid}/a%20b/%C3%A9.png`],
])('serves %s', (uri, path) => expect(toGatewayUrl(`${gateway}/`, uri)).toBe(`${gateway}/ipfs/${path}`))

test.each([
  '',
  'ipfs://',
  'ipfs://nonsense',
  `ipfs://${cid.slice(0, -3)}`,
  'https://other.example/1.json',
  `javascript:ipfs://${cid}`,
  ...['..', '%2e%2E/x', '..%2fx', '..\\x', '.\t.', '%', 'a'.repeat(3000)].map(
    (path) => `ipfs://${cid}/${path}`,
  ),
])('has no URL for %j', (uri) => expect(toGatewayUrl(gateway, uri)).toBeUndefined())

test('keeps a gateway’s own path and key', () => {
  expect(toGatewayUrl(`${gateway}/me?key=k`, `${cid}?a=b`)).toBe(`${gateway}/me/ipfs/${cid}?key=k`)
})

test('never leaves the CID, whatever follows it', () => {
  const piece = fc.constantFrom(
    '/',
    '/',
    '.',
    '..',
    '%2e',
    '%2f',
    '%25',
    '\\',
    '\n',
    '\t',
    ' ',
    '?',
    '#',
    'a',
  )
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const url = toGatewayUrl(gateway, `ipfs://${cid}/${pieces.join('')}`)
      return url === undefined || `${new URL(url).href}/`.startsWith(`${gateway}/ipfs/${cid}/`)
    }),
    { seed: 1, numRuns: 2000 },
  )
})
