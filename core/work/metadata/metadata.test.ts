import fc from 'fast-check'
import { keccak256, sha256, stringToBytes, zeroHash } from 'viem'
import { describe, expect, test } from 'vitest'
import { writeCreditLine } from '#core/work/credit-line.ts'
import { checkHash, combineIntegrity } from './check-hash.ts'
import { parseDocument, readListing } from './read-metadata.ts'
import { writeDocuments } from './write-metadata.ts'

const writeIpMetadata = (work) => stringToBytes(writeDocuments(work).ip)
const writeNftMetadata = (work) => stringToBytes(writeDocuments(work).nft)

const owner = '0x77319B4031e6eF1250907aa00018B8B1c67a244b'
const work = {
  title: 'Tide "table"',
  description: 'Two\nlines',
  creator: 'A. Pen-Name',
  tags: ['sea'],
  owner,
  createdAt: '2026-01-02T03:04:05.000Z',
  media: { cid: 'bafymedia', sha256: `0x${'aa'.repeat(32)}`, size: 9, type: 'audio/wav' },
  thumbnail: { cid: 'bafycover', sha256: `0x${'bb'.repeat(32)}`, size: 3 },
}

describe('writing', () => {
  test('the bytes are a released format', () => {
    expect(new TextDecoder().decode(writeIpMetadata(work))).toMatchInlineSnapshot(
      `"{"title":"Tide \\"table\\"","description":"Two\\nlines","createdAt":"2026-01-02T03:04:05.000Z","image":"ipfs://bafycover","imageHash":"0xbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb","creators":[{"name":"A. Pen-Name","address":"0x77319B4031e6eF1250907aa00018B8B1c67a244b","contributionPercent":100}],"mediaUrl":"ipfs://bafymedia","mediaHash":"0xaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa","mediaType":"audio/wav","mediaSize":9,"tags":["sea"]}"`,
    )
    expect(new TextDecoder().decode(writeNftMetadata(work))).toMatchInlineSnapshot(
      `"{"name":"Tide \\"table\\"","description":"Two\\nlines","image":"ipfs://bafycover","animation_url":"ipfs://bafymedia","attributes":[{"trait_type":"Creator","value":"A. Pen-Name"},{"trait_type":"Tag","value":"sea"}],"properties":{"mediaUrl":"ipfs://bafymedia","mediaHash":"0xaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa","mediaType":"audio/wav"}}"`,
    )
  })

  test('the NFT bytes depend on the file and not on the day', () => {
    expect(writeNftMetadata({ ...work, createdAt: '2030-01-01T00:00:00.000Z' })).toEqual(
      writeNftMetadata(work),
    )
    const pdf = { ...work, thumbnail: undefined, media: { ...work.media, type: 'application/pdf' } }
    expect(writeNftMetadata({ ...pdf, media: { ...pdf.media, cid: 'bafyother' } })).not.toEqual(
      writeNftMetadata(pdf),
    )
  })

  test('a remix names its parents', () => {
    expect(JSON.parse(writeDocuments({ ...work, parents: [owner] }).ip).relationships).toEqual([
      { parentIpId: owner, type: 'DERIVED_FROM' },
    ])
  })

  test('a creator without a name is credited by address', () => {
    const listing = readListing({ ip: parseDocument(writeIpMetadata({ ...work, creator: '' })) })
    expect(
      writeCreditLine({
        listing,
        registeredAt: 0,
        licenseNames: ['Commercial use'],
        url: 'https://example.com/a',
      }),
    ).toBe(
      '“Tide "table"” by 0x7731…244b, registered 1 January 1970. License: Commercial use. https://example.com/a',
    )
  })
})

describe('reading', () => {
  test('a field of the wrong type is dropped alone, and the NFT metadata fills gaps', () => {
    const ip = {
      title: 7,
      description: 'Kept',
      creators: [null, { name: {} }, { name: 'Kept', address: 'x' }],
      tags: ['a', 1, 'a'],
      mediaSize: -1,
    }
    expect(readListing({ ip, nft: { name: 'From the token', image: 'ipfs://x' } })).toEqual({
      title: 'From the token',
      description: 'Kept',
      creators: [{ name: 'Kept' }],
      tags: ['a'],
      image: 'ipfs://x',
    })
  })

  test('long text and long lists are cut', () => {
    const listing = readListing({
      ip: { title: '🎨'.repeat(9000), tags: Array.from({ length: 900 }, (_, index) => `${index}`) },
    })
    expect(listing.title).toBe(`${'🎨'.repeat(499)}…`)
    expect(listing.tags).toHaveLength(20)
  })

  test.each(['', 'null', '[]', '"text"', '{"title":', '\u0000'])('%j is not a document', (text) => {
    expect(parseDocument(stringToBytes(text))).toBeUndefined()
  })

  test('any JSON gives a listing of text', () => {
    const field = fc.constantFrom(
      'title',
      'name',
      'description',
      'creators',
      'tags',
      'image',
      'mediaType',
      'mediaHash',
    )
    fc.assert(
      fc.property(fc.dictionary(field, fc.jsonValue()), (ip) => {
        const { title = '', description = '', image = '', tags } = readListing({ ip })
        return [title, description, image, ...tags].every((value) => typeof value === 'string')
      }),
      { seed: 3 },
    )
  })
})

describe('checking', () => {
  const cid = 'QmYwAPJzv5CZsnA625s3Xf2nemtYgPpHdWEz79ojWnPbdG'
  const uri = `https://ipfs.io/ipfs/${cid}`
  const bytes = stringToBytes('{ "title": "Tide" }')

  test.each([
    ['the bytes', sha256(bytes), 'verified'],
    ['nothing', zeroHash, 'unverified'],
    ['the JSON written again', sha256(stringToBytes('{"title":"Tide"}')), 'unverified'],
    ['the text of the CID', sha256(stringToBytes(cid)), 'unverified'],
    ['the bytes, with Keccak', keccak256(bytes), 'unverified'],
    ['another document', sha256(stringToBytes('{"title":"Other"}')), 'mismatched'],
  ])('a hash of %s', (_, hash, integrity) => {
    expect(checkHash({ bytes, hash, uri })).toBe(integrity)
  })

  test('deep nesting is a mismatch and not a crash', () => {
    const deep = stringToBytes(`{"a":${'['.repeat(100_000)}${']'.repeat(100_000)}}`)
    expect(checkHash({ bytes: deep, hash: sha256(bytes), uri })).toBe('mismatched')
  })

  test('the weakest document decides', () => {
    expect(combineIntegrity(['verified', 'mismatched'])).toBe('mismatched')
    expect(combineIntegrity(['verified', 'unreachable'])).toBe('unreachable')
    expect(combineIntegrity([])).toBe('unverified')
  })
})
