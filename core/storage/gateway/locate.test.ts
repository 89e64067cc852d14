import { expect, test } from 'vitest'
import { v1 } from '#core/work/metadata/test/spellings.ts'
import { locate } from './locate.ts'

const gateways = ['https://one.example', 'https://two.example']
const ours = gateways.map((gateway) => `${gateway}/ipfs/${v1}`)

test.each([
  [`ipfs://${v1}`, ours],
  [`https://closed.example/ipfs/${v1}`, [...ours, `https://closed.example/ipfs/${v1}`]],
  [`https://two.example/ipfs/${v1}`, ours],
  ['https://studio.example/a.png', ['https://studio.example/a.png']],
  ['data:image/svg+xml;utf8,<svg fill="#fff"/>', ['data:image/svg+xml,<svg fill="%23fff"/>']],
  ['data:text/html,<p>', []],
  ['javascript:alert(1)', []],
  [undefined, []],
])('locates %s', (uri, urls) => expect(locate(gateways, uri)).toEqual(urls))
