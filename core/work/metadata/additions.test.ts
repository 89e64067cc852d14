import { expect, test } from 'vitest'
import { listLinks } from '#cli/export-import/save-work.ts'
import { parseAiNote } from '#core/file-metadata/ai-note.ts'
import { tidyFileName } from '#core/work/extras.ts'
import { parseLinkAndTraits } from '#core/work/link-and-traits.ts'
import { toFileName } from './file-types.ts'
import { readListing } from './read-metadata.ts'
import { writeDocuments } from './write-metadata.ts'

const cid = 'QmYwAPJzv5CZsnA625s3Xf2nemtYgPpHdWEz79ojWnPbdG'
const stored = { sha256: `0x${'aa'.repeat(32)}`, size: 9 }
const plain = {
  title: 'Tide',
  description: '',
  creator: 'Ann',
  tags: ['sea'],
  owner: '0x77319B4031e6eF1250907aa00018B8B1c67a244b',
  createdAt: '2026-01-02T03:04:05.000Z',
  media: { ...stored, cid: 'bafymedia', type: 'image/heic' },
}
const additions = {
  aiNote: { model: 'dream', prompt: 'ipfs://quoted', seed: '7' },
  traits: [{ name: 'Medium', value: 'Ink' }],
  externalUrl: 'https://example.com/tide',
}
const full = {
  ...plain,
  ...additions,
  extras: [{ ...stored, cid, type: 'model/stl', name: 'C:\\ann\\tide.stl' }],
}
const parse = ({ ip, nft }) => ({ ip: JSON.parse(ip), nft: JSON.parse(nft) })

test('what is written is read back, and an export finds the extra files', () => {
  const documents = parse(writeDocuments(full))
  expect(readListing(documents)).toMatchObject({
    ...additions,
    extras: [{ name: 'tide.stl', uri: `ipfs://${cid}`, mediaType: 'model/stl', size: 9 }],
  })
  for (const document of Object.values(documents))
    expect(listLinks(document)).toEqual(['ipfs://bafymedia', `ipfs://${cid}`])
})

test('empty additions change no byte', () => {
  expect(writeDocuments({ ...plain, extras: [], traits: [], externalUrl: '' })).toEqual(writeDocuments(plain))
})

test('a HEIC is not offered as a picture, but its cover is', () => {
  expect(readListing(parse(writeDocuments(plain))).image).toBeUndefined()
  const thumbnail = { ...stored, cid: 'bafycover' }
  expect(readListing(parse(writeDocuments({ ...plain, thumbnail }))).image).toBe('ipfs://bafycover')
})

test.each(['javascript:alert(1)', 'data:text/html,a', 'https://bank.example@other.example', 7])(
  'a stranger’s %j is no link',
  (url) => {
    const { externalUrl, extras } = readListing({
      ip: { media: [{ url: 'javascript:1' }, 3] },
      nft: { external_url: url },
    })
    expect([externalUrl, extras]).toEqual([undefined, undefined])
  },
)

test('a stranger’s traits and note become bounded text', () => {
  const attributes = [
    { trait_type: 'Year', value: 0 },
    { value: true },
    { trait_type: 'A', value: {} },
    { trait_type: 'B' },
    null,
  ]
  const { traits, aiNote } = readListing({
    ip: { aiNote: { prompt: 'a'.repeat(9000), seed: {} } },
    nft: { attributes },
  })
  expect(traits).toEqual([
    { name: 'Year', value: '0' },
    { name: 'Trait', value: 'true' },
  ])
  expect(aiNote).toEqual({ model: '', prompt: `${'a'.repeat(4999)}…`, seed: '' })
})

test('typed additions are tidied, or refused by field', () => {
  expect(parseLinkAndTraits({ link: ' example.com/tide ', traits: '\n Time : 5:30 \n' }).value).toEqual({
    externalUrl: 'https://example.com/tide',
    traits: [{ name: 'Time', value: '5:30' }],
  })
  expect(parseLinkAndTraits({ link: 'ftp://a.example', traits: 'Ink' }).problems).toMatchObject({
    link: { code: 'work-link-invalid' },
    traits: { code: 'work-traits-invalid' },
  })
  expect(parseAiNote({ model: ' a\n b ', prompt: 'c\r\nd ', seed: '' }).value).toEqual({
    model: 'a b',
    prompt: 'c\nd',
    seed: '',
  })
  expect(parseAiNote({ model: '', prompt: '', seed: '1'.repeat(41) }).problems.seed.code).toBe(
    'text-too-long',
  )
})

test.each([
  ['README', 'README', 'README.png'],
  ['...', '...', 'Work.png'],
  [' \u200b', 'Unnamed file', 'Unnamed file.png'],
  ['"a" <b>\ud83c.png', '"a" <b>.png', 'a b .png'],
  ['שיר\u202egnp.exe', 'שירgnp.exe', 'שירgnp.exe.png'],
  [`${'🌊'.repeat(300)}.png`, `${'🌊'.repeat(95)}….png`, `${'🌊'.repeat(60)}.png`],
])('any name can be shown and saved (%#)', (name, shown, saved) => {
  expect(tidyFileName(name)).toBe(shown)
  expect(tidyFileName(shown)).toBe(shown)
  expect(toFileName({ title: shown, mediaType: 'image/png' })).toBe(saved)
})
