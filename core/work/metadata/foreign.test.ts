import fc from 'fast-check'
import { CID } from 'multiformats/cid'
import { sha256 as hasher } from 'multiformats/hashes/sha2'
import { sha256, stringToBytes, zeroHash } from 'viem'
import { describe, expect, test } from 'vitest'
import { decodeData, parseUri } from '#core/storage/gateway/parse-uri.ts'
import { rateCopy } from './check-hash.ts'
import { toFileName } from './file-types.ts'
import { parseDocument, readListing } from './read-metadata.ts'
import { spellings, v0, v1 } from './test/spellings.ts'

describe('links', () => {
  test.each(spellings)('%j is on IPFS', (uri, content) => {
    const { kind, cid, path } = parseUri(uri)
    expect([kind, cid + path]).toEqual(['ipfs', content])
  })

  test('the gateway that a link names is kept as a last resort, if it is public', () => {
    expect(parseUri(`http://closed.example/ipfs/${v0}`).url).toBe(`https://closed.example/ipfs/${v0}`)
    expect(parseUri(`http://localhost:8080/ipfs/${v0}`)).toEqual({ kind: 'ipfs', cid: v0, path: '' })
  })

  test.each([
    ['https://Studio.example/a b.json?v=1#top', 'https://studio.example/a%20b.json?v=1'],
    ['http://studio.example/1', 'https://studio.example/1'],
    ['https://studio.example/ipfs/guide', 'https://studio.example/ipfs/guide'],
  ])('%s is on the web', (uri, url) => expect(parseUri(uri)).toEqual({ kind: 'web', url }))

  test.each([
    ...['localhost', 'LOCALHOST.', 'a.localhost', '127.0.0.1', '127.1', '2130706433', '0x7f.1', '[::1]'],
    ...['192.0.2.1', 'printer', 'printer.local', 'files.internal', 'nas.home.arpa'],
    ...['studio.example:8443', 'name:word@studio.example', ''],
  ])('the host %j is not public', (host) => expect(parseUri(`https://${host}/`)).toBeUndefined())

  test.each(
    [
      'javascript:alert(1)',
      ' JavaScript:ipfs://x',
      'blob:https://studio.example/1',
      'file:///a.json',
      '//studio.example/1',
      '/api/session',
      `ipfs://${v0.toLowerCase()}`,
      'data:no-comma',
      `data:,${'a'.repeat(2 ** 20)}`,
    ].map((uri) => [uri.slice(0, 40), uri]),
  )('%j is not followed', (_, uri) => expect(parseUri(uri)).toBeUndefined())
})

describe('data URIs', () => {
  const read = (uri) => new TextDecoder().decode(decodeData(parseUri(uri)))

  test('any text survives each encoding', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme' }), (text) => {
        expect(read(`data:application/json,${encodeURIComponent(text)}`)).toBe(text)
        for (const alphabet of ['base64', 'base64url'])
          expect(read(`DATA:text/plain;charset=utf-8;BASE64,${Buffer.from(text).toString(alphabet)}`)).toBe(
            text,
          )
      }),
      { seed: 5 },
    )
  })

  test('text that was never escaped is taken as it is', () => {
    expect(read('data:application/json;utf8,{"name":"100% é, #1"}')).toBe('{"name":"100% é, #1"}')
  })
})

describe('documents', () => {
  test('a byte order mark is read past, in UTF-8 and UTF-16', () => {
    const text = '\ufeff{"title":"Marée"}'
    for (const bytes of [
      Buffer.from(text),
      Buffer.from(text, 'utf16le'),
      Buffer.from(text, 'utf16le').swap16(),
    ])
      expect(parseDocument(new Uint8Array(bytes))).toEqual({ title: 'Marée' })
  })

  test.each([
    [{ mediaUrl: `ipfs://${v0}/Song.MP3` }, 'audio/mpeg', undefined],
    [
      { mediaUrl: 'https://a.example/b.png?v=1', mediaType: 'image' },
      'image/png',
      'https://a.example/b.png?v=1',
    ],
    [{ mediaUrl: 'data:video/webm,x', mediaType: 'application/octet-stream' }, 'video/webm', undefined],
    [{ mediaUrl: v1 }, undefined, v1],
  ])('%o, with no usable type', (ip, mediaType, image) => {
    expect(readListing({ ip })).toMatchObject({ mediaType, image })
  })

  test('a creator may be a bare name or address', () => {
    const address = `0x${'1'.repeat(40)}`
    expect(readListing({ ip: { creators: ['Pen Name', address] } }).creators).toEqual([
      { name: 'Pen Name' },
      { address },
    ])
  })

  test('a copy is final only when no gateway could have a better one', async () => {
    const [real, other, page] = ['{"title":"Tide"}', '{"title":"Other"}', '<html>'].map((text) =>
      stringToBytes(text),
    )
    const raw = CID.create(1, 0x55, await hasher.digest(real)).toString()
    const rate = (uri, hash) => [real, other, page].map((bytes) => rateCopy({ bytes, hash, uri }))
    expect(rate(v0, sha256(real))).toEqual([1, 0.5, 0])
    expect(rate(v0, zeroHash)).toEqual([1, 1, 0])
    expect(rate(raw, zeroHash)).toEqual([1, 0.5, 0])
    expect(rate(v0, sha256(page))).toEqual([0.5, 0.5, 1])
  })
})

test.each([
  [{ title: 'Harbour at dusk', mediaType: 'image/jpeg' }, 'Harbour at dusk.jpg'],
  [{ title: 'Bells.MP3', mediaType: 'audio/mpeg' }, 'Bells.MP3'],
  [{ title: '../a/b: "c"?\u202e', mediaType: 'application/pdf' }, 'a b c.pdf'],
  [{ title: 'Model', uri: `ipfs://${v0}/scene.FBX` }, 'Model.fbx'],
  [{ title: 'Open me.exe' }, 'Open me exe'],
  [{ title: '...', mediaType: 'audio/x-wav' }, 'Work.wav'],
  [{ title: '🎨'.repeat(200), mediaType: 'image/png' }, `${'🎨'.repeat(60)}.png`],
])('a download of %o is named for its title', (work, name) => expect(toFileName(work)).toBe(name))
