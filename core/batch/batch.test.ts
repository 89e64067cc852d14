import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { addFiles } from './add-files.ts'
import { createBatch, parseBatch } from './batch.ts'
import { hashInputs, toWork } from './batch-work.ts'
import { listEntries } from './entries.ts'
import { writeResults } from './results.ts'

const blank = createBatch({ id: 'one', chainId: 1, creator: 'Ines', now: new Date(0) })
const limits = { fileBytes: 1000, titleLength: 200, descriptionLength: 5000 }
const hash = (digit) => `0x${`${digit}`.repeat(64)}`
const ipId = `0x${'a'.repeat(40)}`

let lastId = 0
const offer = (batch, paths, size = 10) =>
  addFiles(
    batch,
    paths.map((path) => ({ path, size, modifiedAt: 1 })),
    () => `${++lastId}`,
  )
const drop = (batch, ...rest) => ({ ...batch, ...offer(batch, ...rest).value })

describe('dropping', () => {
  test('ignores litter, sorts as a person would, and finds the manifest', () => {
    const batch = drop(blank, ['10.jpg', '.DS_Store', 'a/Thumbs.db', '9.jpg', 'list.csv', '9.json'])
    expect(batch.files.map(({ path }) => path)).toEqual(['9.jpg', '9.json', '10.jpg', 'list.csv'])
    expect(batch.manifest.path).toBe('list.csv')
    expect(parseBatch(structuredClone(batch))).toEqual(batch)
    expect(drop(blank, ['1.json', '2.json']).manifest).toBeUndefined()
  })

  test('again keeps what is known of an unchanged file, and a new manifest replaces the old', () => {
    const first = drop(blank, ['a.jpg', 'b.jpg', 'old.csv'])
    const second = drop(drop(first, ['a.jpg', 'new.csv']), ['b.jpg'], 11)
    expect(second.files.map((file) => [file.path, first.files.includes(file)])).toEqual([
      ['a.jpg', true],
      ['b.jpg', false],
      ['new.csv', false],
    ])
  })

  test('refuses nothing at all, and more than 1,000 works', () => {
    const many = Array.from({ length: 1001 }, (_, index) => `${index}.jpg`)
    expect(offer(blank, ['.DS_Store']).problem.code).toBe('batch-empty')
    expect(offer(blank, many).problem.code).toBe('batch-too-large')
    expect(offer(blank, many.slice(1)).value.files).toHaveLength(1000)
  })

  test('keeps copies of no more than 256 MiB', () => {
    const { files } = drop(
      blank,
      Array.from({ length: 14 }, (_, index) => `${index}.tif`),
      20 * 2 ** 20,
    )
    expect(files.filter(({ isKept }) => isKept)).toHaveLength(12)
  })
})

describe('the table', () => {
  const contents = {
    'a_b.jpg': 1,
    'copy.jpg': 1,
    '=cmd.jpg': 2,
    'old.jpg': 3,
    'slow.jpg': undefined,
    'void.jpg': undefined,
  }
  const paths = Object.keys(contents)
  const files = paths.map((path) => ({
    ...{ path, id: path, size: path === 'void.jpg' ? 0 : 10 },
    facts: contents[path] && {
      sha256: hash(contents[path]),
      embedded: path === 'old.jpg' ? { title: 'Within' } : {},
    },
  }))
  const records = [{ sha256: hash(2), asked: [], outcome: { ipId, title: '=1+1', hash: hash(9) } }]
  const list = (change) =>
    listEntries({
      batch: { ...blank, files, records, ...change },
      paths,
      limits,
      earlier: new Map([[hash(3), ipId]]),
    })
  const states = ({ entries }) => entries.map(({ state, faults }) => faults[0]?.problem.code ?? state)

  test('gives each row one state, and a title from its file', () => {
    expect(states(list())).toEqual([
      'ready',
      'batch-repeat',
      'registered',
      'earlier',
      'reading',
      'file-empty',
    ])
    expect(list().entries.map(({ plan }) => plan?.details.title)).toEqual([
      'a b',
      undefined,
      '=cmd',
      'Within',
      'slow',
      undefined,
    ])
    expect(list().entries[0].plan.details.creator).toBe('Ines')
  })

  test('leaving out a row frees its twin, and a registered work stays so', () => {
    const keys = list().entries.map(({ row }) => row.key)
    const edits = [
      ...[0, 2].map((at) => ({ key: keys[at], cells: {}, isLeftOut: true })),
      { key: keys[3], cells: {}, isRepeat: true },
    ]
    expect(states(list({ edits })).slice(0, 4)).toEqual(['left-out', 'ready', 'registered', 'ready'])
    expect(list({ edits }).unlistedFiles).toEqual([])
  })

  test('the results have every row, and no formula', () => {
    const lines = writeResults(list(), { origin: 'https://site.example', chainId: 1 }).trim().split('\r\n')
    expect(lines).toHaveLength(7)
    expect(lines[3]).toContain(`https://site.example/asset/1/${ipId}`)
    expect(lines[3]).toContain(hash(9))
    expect(lines.join()).not.toMatch(/[,;\t]"?=/)
  })
})

test('a version 1 batch opens whole', () => {
  const released = JSON.parse(readFileSync('e2e/formats/v1/batch.json', 'utf8'))
  expect(parseBatch(released)).toEqual(released)
  expect(released.records.filter(({ outcome }) => outcome)).toHaveLength(5)
})

test('what a version 1 batch has stored still applies, and is not uploaded again', () => {
  const released = JSON.parse(readFileSync('e2e/formats/v1/batch.json', 'utf8'))
  const { stored, sha256 } = released.records.find(({ outcome }) => outcome.title === 'esquecido')
  const batch = { ...released, records: [] }
  const limits = { fileBytes: 2 ** 30, titleLength: 200, descriptionLength: 5000 }
  const [entry] = listEntries({ batch, paths: ['esquecido.txt'], limits }).entries
  expect(entry.file.facts.sha256).toBe(sha256)
  expect(hashInputs(toWork(entry), batch, released.account)).toBe(stored.basis)
})
