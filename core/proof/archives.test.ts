import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { ProblemError } from '#core/base/problem.ts'
import { zip as pack, unzip } from '#core/manifest/test/zip.ts'
import { problemCode } from '#core/rpc/test/problem-code.ts'
import { checkProof } from './check-proof.ts'
import { openProof } from './open-proof.ts'
import { getProofVerdict } from './report.ts'
import { checkZip, edit, listNotHolding, toSource } from './test/proofs.ts'

const released = new Uint8Array(readFileSync('e2e/formats/v1/proof.zip'))
const files = unzip(released)
const named = (part) => Object.keys(files).find((name) => name.includes(part))
const summarize = ({ works }) =>
  works.map(({ title, claim, license, offline }) => [title, claim, license, listNotHolding(offline)])
const honest = summarize(await checkZip(released))

test('a version 1 proof holds, also when it has been unpacked and zipped again', async () => {
  expect(honest.map(([title, , , weak]) => [title, weak])).toEqual([
    ['Manuscript', { file: 'unchecked' }],
    ['Red sun', {}],
  ])
  const inFolder = Object.entries(files).map(([name, bytes]) => [`Proof of 2 works/${name}`, bytes])
  const systemFiles = {
    [`Proof of 2 works/${named('original/').replace(/[^/]+$/, '.DS_Store')}`]: 'x',
    '__MACOSX/._proof.json': 'x',
  }
  expect(
    summarize(await checkZip(await pack({ ...Object.fromEntries(inFolder), ...systemFiles }, 6))),
  ).toEqual(honest)
})

/** Has the directory and the entry's own header declare another unpacked size for the last file. */
function lie(bytes, size) {
  const buffer = Buffer.from(bytes)
  const central = buffer.lastIndexOf('PK\x01\x02')
  buffer.writeUInt32LE(size, central + 24)
  buffer.writeUInt32LE(size, buffer.readUInt32LE(central + 42) + 22)
  return new Uint8Array(buffer)
}

const bomb = await pack({ ...files, [`${named('original/')}.bin`]: new Uint8Array(80 * 2 ** 20) }, 1)

test.each([
  ['an empty file', () => new Uint8Array(), 'proof-not-one'],
  ['a picture', () => readFileSync('e2e/files/harbour.jpg'), 'proof-not-one'],
  [
    'a proof in a zip in a zip',
    async () => pack({ 'a.zip': await pack({ 'b.zip': released }) }),
    'proof-not-one',
  ],
  [
    'a proof deep in folders',
    () => pack({ [`${'a/'.repeat(5000)}proof.json`]: files['proof.json'] }),
    'proof-not-one',
  ],
  ['half a proof', () => released.subarray(0, released.length / 2), 'proof-damaged'],
  ['a proof without its end', () => released.subarray(0, -30), 'proof-damaged'],
  [
    'two files of one name',
    () => pack({ ...files, [named('license').toUpperCase()]: '{}' }),
    'proof-damaged',
  ],
  [
    'a proof of no works',
    () => pack(edit(files, 'proof.json', (index) => index.works.splice(0))),
    'proof-damaged',
  ],
  ...[
    '/./license.json',
    '//original/a.svg',
    '/Original/a.svg',
    '/original/__MACOSX/a.svg',
    '1/license.json',
  ].map((path) => [
    `another file at ${path}`,
    () => pack({ ...files, [named('license').replace('/license.json', path)]: '{}' }),
    'proof-has-more',
  ]),
  [
    'a file that passes for a folder',
    () =>
      pack({
        ...files,
        [`${named('original/')}.svg`]: [released, { msDosCompatible: true, externalFileAttributes: 0x10 }],
      }),
    'proof-damaged',
  ],
  [
    'a key twice',
    () =>
      pack({
        ...files,
        'proof.json': `${Buffer.from(files['proof.json'])}`.replace('{', '{"chain\\u0049d":1514,'),
      }),
    'proof-damaged',
  ],
  [
    'deeply nested metadata',
    () =>
      pack({
        ...files,
        [named('ip-metadata')]: `{"a":${'['.repeat(1500)}${'0,'.repeat(40_000)}0${']'.repeat(1500)}}`,
      }),
    'proof-too-large',
  ],
  ['a later version', () => pack(edit(files, 'proof.json', (index) => index.version++)), 'proof-newer'],
  [
    'an oversized index',
    () => pack({ ...files, 'proof.json': ' '.repeat(9 * 2 ** 20) }, 1),
    'proof-too-large',
  ],
  [
    'oversized metadata',
    () => pack({ ...files, [named('ip-metadata')]: ' '.repeat(2 * 2 ** 20) }, 1),
    'proof-too-large',
  ],
  [
    'deeply nested JSON',
    () => pack({ ...files, [named('transactions/')]: '['.repeat(8 * 2 ** 20) }, 1),
    'proof-too-large',
  ],
  [
    'a million objects',
    () => pack({ ...files, 'proof.json': `[${'{},'.repeat(2 ** 20)}{}]` }, 1),
    'proof-too-large',
  ],
  ['a highly compressed file', () => bomb, 'proof-too-compressed'],
  ['a file that is larger than it declares', () => lie(bomb, 1000), 'proof-damaged'],
])('refuses %s, having read little of it', async (_, make, code) => {
  const source = toSource(new Uint8Array(await make()))
  let largest = 0
  const read = (start, length) => {
    largest = Math.max(largest, length)
    return source.read(start, length)
  }
  expect(await problemCode(openProof({ ...source, read }).then(checkProof))).toBe(code)
  expect(largest).toBeLessThan(2 ** 18)
})

test.each([
  ['a directory of gigabytes', 1, 2 ** 31],
  ['a hundred thousand files and one', 100_001, 100_001 * 50],
])('refuses %s from the end of the zip alone', async (_, count, directoryBytes) => {
  const end = Buffer.alloc(98)
  end.writeUInt32LE(0x06064b50)
  for (const [at, value] of [
    [4, 44],
    [24, count],
    [32, count],
    [40, directoryBytes],
    [48, 4],
    [64, 4 + directoryBytes],
  ])
    end.writeBigUInt64LE(BigInt(value), at)
  end.writeUInt32LE(0x07064b50, 56)
  end.writeUInt32LE(1, 72)
  end.writeUInt32LE(0x06054b50, 76)
  end.fill(0xff, 84, 96)
  const size = 4 + directoryBytes + end.length
  const entry = Buffer.concat([Buffer.from('PK\x01\x02'), Buffer.alloc(46)])
  entry.writeUInt16LE(4, 28)
  const byteAt = (at) =>
    at < 4 ? 'PK\x03\x04'.charCodeAt(at) : at < size - 98 ? entry[(at - 4) % 50] : end[at - size + 98]
  const read = async (start, length) => Uint8Array.from({ length }, (_, at) => byteAt(start + at))
  expect(await problemCode(openProof({ size, read }))).toBe('proof-too-large')
})

test('a receipt or a header that is nested without end fails its link', async () => {
  let nested = 'c0'
  for (let depth = 0; depth < 20_000; depth++)
    nested = `fa${(nested.length / 2).toString(16).padStart(6, '0')}${nested}`
  for (const part of ['receipt', 'header', 'transaction']) {
    const changed = edit(files, 'transactions/', (evidence) =>
      Object.assign(evidence, { [part]: `0x${nested}` }),
    )
    expect(getProofVerdict(await checkZip(await pack(changed)))).toBe('fails')
  }
})

/** It is refused in words, or its report fails, or it says nothing that the honest one does not. */
async function expectNoFalsehood(bytes, seen) {
  const report = await checkZip(bytes).catch((error) => {
    expect(error).toBeInstanceOf(ProblemError)
    seen.add(error.problem.code)
  })
  if (!report) return
  seen.add(getProofVerdict(report))
  if (getProofVerdict(report) === 'consistent')
    for (const [title, claim, license] of summarize(report))
      expect(honest.map((work) => work.slice(0, 3))).toContainEqual([title, claim, license])
}

test('no damage to the zip or to a file in it crashes the checker, or passes for a true claim', async () => {
  const seen = new Set()
  const hits = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.noBias(fc.nat(255))), { minLength: 1, maxLength: 3 })
  const directory = Buffer.from(released).indexOf('PK\x01\x02')
  const inZip = fc.asyncProperty(hits, fc.constantFrom(0, directory), (changes, from) => {
    const bytes = released.slice()
    for (const [at, value] of changes) bytes[from + (at % (bytes.length - from))] = value
    return expectNoFalsehood(bytes, seen)
  })
  await fc.assert(inZip, { seed: 9, numRuns: 120 })

  const values = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom(undefined, '0x', '0xc0', '0x02c0', [], ['0x80'], -1, 1e300),
  )
  const json = fc.constantFrom(...Object.keys(files).filter((name) => name.endsWith('.json')))
  const inFile = fc.asyncProperty(
    json,
    fc.array(fc.noBias(fc.nat()), { minLength: 1, maxLength: 4 }),
    values,
    async (name, path, value) => {
      function replace(target, [pick, ...rest]) {
        const key = Object.keys(target)[pick % Object.keys(target).length]
        if (rest.length > 0 && typeof target[key] === 'object') replace(target[key], rest)
        else target[key] = value
      }
      return expectNoFalsehood(await pack(edit(files, name, (root) => replace(root, path))), seen)
    },
  )
  await fc.assert(inFile, { seed: 9, numRuns: 120 })
  expect([...seen]).toEqual(expect.arrayContaining(['consistent', 'fails', 'proof-damaged', 'unproven']))
})
