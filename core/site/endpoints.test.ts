import { expect, test } from 'vitest'
import { parseGateways, parseRpcUrl, redactUrl } from './endpoints.ts'

test.each([
  [' ', undefined],
  [' https://rpc.example/v2/Key?a=b#c ', 'https://rpc.example/v2/Key?a=b'],
  ['https://name:word@rpc.example', 'https://name:word@rpc.example/'],
  ['http://localhost:8545', 'http://localhost:8545/'],
])('the RPC %j is taken', (text, value) => expect(parseRpcUrl(text)).toEqual({ value }))

test.each([
  ['rpc.example', 'endpoint-malformed'],
  ['wss://rpc.example', 'endpoint-malformed'],
  ['https://', 'endpoint-malformed'],
  ['https://a.example https://b.example', 'endpoint-malformed'],
  ['http://rpc.example', 'endpoint-insecure'],
  ['http://localhost.example', 'endpoint-insecure'],
])('the RPC %j is refused', (text, code) => expect(parseRpcUrl(text).problem.code).toBe(code))

test('gateways are tidied, and each is kept once', () => {
  const typed = 'https://A.example/ipfs/\n https://a.example/, https://b.example/me/ipfs/bafy?key=K'
  expect(parseGateways(typed).value).toEqual(['https://a.example', 'https://b.example/me?key=K'])
  expect(parseGateways('https://name:word@a.example').problem.code).toBe('gateway-has-password')
  const six = [...'abcdef'].map((name) => `https://${name}.example`)
  expect(parseGateways(six.join(' ')).problem.code).toBe('too-many-gateways')
})

test.each([
  ['https://key:key@key.key.provider.example:8443/key?key=key#key', 'https://*.provider.example'],
  ['https://key.provider.example./', 'https://*.provider.example'],
  ['https://provider.example/key', 'https://provider.example'],
  ['http://key@127.0.0.1:8545/key', 'http://127.0.0.1:8545'],
  ['https://192.0.2.1/key', 'https://(hidden)'],
  ['https://[2001:db8::1]/', 'https://(hidden)'],
])('%s is redacted', (url, shown) => expect(redactUrl(url)).toBe(shown))
