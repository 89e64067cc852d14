import { describe, expect, test } from 'vitest'
import { checkRows } from './check-rows.ts'
import { isSystemFile, mayBeManifest } from './paths.ts'
import { guessRoles } from './roles.ts'
import { rowForFile, toRows } from './to-rows.ts'

const reserved = { commercial: false, derivatives: false, royalty: '', fee: '' }
const limits = { titleLength: 200, descriptionLength: 5000 }
const table = (columns, ...rows) => ({
  columns,
  rows: rows.map((cells, at) => ({ line: at + 2, cells })),
  notes: [],
  questions: [],
})
const rowsOf = (...input) => toRows(table(...input), guessRoles(table(...input), []))
const check = (rows, paths, answers = reserved) =>
  checkRows(rows, { paths, answers, limits, fallback: (path) => ({ title: path, creator: 'Ada' }) })
const list = ({ faults }) =>
  faults.map(({ about, problem, suggestions = [] }) => [
    about.role ?? about.path,
    problem.code,
    ...suggestions,
  ])
const row = (cells) => ({ ...rowForFile('a.png'), ...cells })

test('recognizes system files and manifests', () => {
  const systemFiles = [
    'x/.DS_Store',
    'THUMBS.DB',
    'x/._a.png',
    '__MACOSX/x/a.png',
    'x/~$a.xlsx',
    'x/.git/HEAD',
    'x/.~lock.a.csv#',
  ]
  expect([...systemFiles, 'x/.hidden.png', 'x/icon.png', 'x/~a.png'].filter(isSystemFile)).toEqual(
    systemFiles,
  )
  const manifests = ['x/a.CSV', 'a.xls', 'a.json', 'x/Catalog.txt', 'manifest']
  expect([...manifests, 'x/poem.txt', 'x/~$a.xlsx', 'catalog/a.png'].filter(mayBeManifest)).toEqual(manifests)
})

describe('roles', () => {
  test.each([
    [
      'File Name,NAME,Artist,thumbnail,thumbnail_width,attributes[file]',
      'file,title,creator,cover,trait,trait',
    ],
    ['image,External-URL,Royalty (%),Fee (WIP),extra_file_2', 'file,externalUrl,royalty,fee,extra'],
    ['image,animation_url', 'cover,file'],
    ['image,file,thumbnail', 'cover,file,extra'],
    ['name,title,constructor', 'trait,title,trait'],
  ])('%s', (header, roles) => {
    const columns = header.split(',')
    expect(
      guessRoles(
        table(
          columns,
          columns.map((_, at) => `v${at}`),
        ),
        [],
      ).join(),
    ).toBe(roles)
  })

  test('finds a file column by what it holds', () => {
    expect(guessRoles(table(['title', 'id'], ['Dawn', '7']), ['x/7.png', 'x/dawn.png'])).toEqual([
      'title',
      'file',
    ])
    expect(guessRoles(table(['name', 'title'], ['a.png', 'A']), [])).toEqual(['file', 'title'])
  })

  test('image is the work of a row with no animation, and not of one with an empty file cell', () => {
    const rows = rowsOf(['image', 'animation_url'], ['a.png', 'a.mp4'], ['b.png', ''])
    expect(rows).toMatchObject([
      { file: 'a.mp4', cover: 'a.png' },
      { file: 'b.png', cover: '' },
    ])
    expect(rowsOf(['image', 'file'], ['a.png', 'a.mp4'], ['b.png', ''])[1]).toMatchObject({
      file: '',
      cover: 'b.png',
    })
  })

  test('columns that share a role are joined, or are a fault until the cell is edited', () => {
    const [both] = toRows(table(['a', 'b', 'c', 'd'], ['x/a.png', 'x/b.png', 'sea', 'sky']), [
      'file',
      'file',
      'tags',
      'tags',
    ])
    const paths = ['x/a.png', 'x/b.png']
    expect(list(check([both], paths))).toEqual([['file', 'row-columns-disagree', ...paths]])
    expect(check([{ ...both, file: 'a.png' }], paths).plans.get(both.key).details.tags).toEqual([
      'sea',
      'sky',
    ])
  })

  test('a key survives a move, and is never shared', () => {
    const keys = (...files) => rowsOf(['file'], ...files.map((file) => [file])).map(({ key }) => key)
    expect(keys('b.png', 'a.png')[1]).toBe(keys('a.png')[0])
    expect(new Set([...keys('a.png', 'a.png', '', ''), rowForFile('a.png').key]).size).toBe(5)
  })
})

describe('matching', () => {
  const paths = [
    'x/Café 1.JPG'.normalize('NFD'),
    'x/2023/a.png',
    'x/2024/a.png',
    'x/50%25.png',
    'x/b.png',
    'x/B.png',
    'x/2024/c.png',
  ]
  test.each([
    ['café 1.jpg', 0],
    ['"C:\\Users\\Ada\\Café 1.JPG"', 0],
    ['file:///home/ada/Caf%C3%A9%201.JPG', 0],
    ['CAFÉ 1', 0],
    ['.\\2023\\a.png', 1],
    ['/Volumes/Old/2024/a.png', 2],
    ['50%25.png', 3],
    ['B.png', 5],
    ['a.png', undefined],
    ['2023/c.png', undefined],
    ['https://example.com/b.png', undefined],
  ])('%s', (file, index) => {
    expect([...check([row({ file })], paths).files.values()][0]).toBe(paths[index])
  })
})

test('lists every fault at once, and plans the rest', () => {
  const rows = rowsOf(
    ['file', 'title', 'thumbnail', 'extras', 'external_url', 'attributes[Year]'],
    ['good.mp3', '', 'art.png', 'a, b.pdf; c.pdf', 'https://example.com/a', '2024'],
    ['dwan.png', '', '', '', 'example.com', '#REF!'],
    ['', 'Dusk', '', '', 'javascript:alert(1)', ''],
    ['twice.png', 'x'.repeat(201)],
    ['TWICE', 'B'],
    ['same.png', 'C', 'ipfs://bafy/art.png'],
  )
  const names = 'good.mp3|art.png|a, b.pdf|c.pdf|dawn.png|dusk.png|twice.png|1/same.png|2/same.png|.DS_Store'
  const checked = check(
    rows,
    names.split('|').map((name) => `x/${name}`),
  )
  expect(list(checked)).toEqual([
    ['file', 'row-file-missing', 'x/dawn.png'],
    ['externalUrl', 'row-link-invalid', 'https://example.com'],
    ['trait', 'row-formula-failed'],
    ['file', 'row-file-empty', 'x/dusk.png'],
    ['externalUrl', 'row-link-invalid'],
    ['file', 'row-file-repeated'],
    ['title', 'text-too-long'],
    ['file', 'row-file-repeated'],
    ['file', 'row-file-ambiguous', 'x/1/same.png', 'x/2/same.png'],
    ['cover', 'row-file-is-link', 'x/art.png'],
    ['x/dawn.png', 'file-without-row'],
    ['x/dusk.png', 'file-without-row'],
  ])
  expect([...checked.files.values()]).toEqual(['x/good.mp3', 'x/twice.png', 'x/twice.png'])
  expect([...checked.plans.values()]).toEqual([
    {
      file: 'x/good.mp3',
      cover: 'x/art.png',
      extras: ['x/a, b.pdf', 'x/c.pdf'],
      details: { title: 'x/good.mp3', description: '', creator: 'Ada', tags: [] },
      externalUrl: 'https://example.com/a',
      traits: [{ name: 'Year', value: '2024' }],
      license: { kind: 'reserved' },
    },
  ])
})

test('does not suggest the work of another row', () => {
  const rows = rowsOf(['file'], ['img1.png'], ['img2.png'])
  expect(list(check(rows, ['img1.png', 'img3.png']))[0]).toEqual(['file', 'row-file-missing', 'img3.png'])
})

test('limits traits and extras, and sees each edit of a row', () => {
  const paths = ['a.png']
  const codes = (cells) => list(check([row(cells)], paths)).map(([, code]) => code)
  expect(codes({ traits: [{ name: 'a', value: 'x'.repeat(500) }] })).toEqual([])
  expect(codes({ traits: [{ name: 'a', value: 'x'.repeat(501) }] })).toEqual(['row-trait-too-long'])
  expect(codes({ traits: Array(51).fill({ name: 'a', value: 'b' }) })).toEqual(['row-too-many-traits'])
  expect(codes({ extras: Array(11).fill('a.png') })).toEqual(['row-too-many-extras'])
})

describe('licenses', () => {
  const remix = { commercial: true, derivatives: true, royalty: '5', fee: '1' }
  const hidden = { ...remix, commercial: false }
  test.each([
    [remix, { royalty: '12,5 %' }, { kind: 'commercial-remix', share: 12_500_000, fee: 10n ** 18n }],
    [remix, { commercial: 'Nein', royalty: '0', fee: '0' }, { kind: 'social-remix' }],
    [reserved, { commercial: 'X', fee: '2' }, { kind: 'commercial-use', fee: 2n * 10n ** 18n }],
    [hidden, { commercial: 'oui', derivatives: 'FALSE' }, { kind: 'commercial-use', fee: 0n }],
    [{ royalty: '', fee: '' }, { royalty: '5' }, undefined],
    [{ ...remix, royalty: '' }, { commercial: 'yes' }, undefined],
  ])('a row’s cells override the batch (%#)', (answers, cells, license) => {
    const { plans, faults } = check([row(cells)], ['a.png'], answers)
    expect([faults, [...plans.values()].map((plan) => plan.license)]).toEqual([[], [license]])
  })

  test.each([
    [reserved, { royalty: '5', fee: '1' }, ['row-royalty-unused', 'row-fee-unused']],
    [hidden, { commercial: '1' }, ['row-royalty-needed']],
    [
      remix,
      { derivatives: 'maybe', royalty: '101', fee: '$5' },
      ['row-not-yes-or-no', 'royalty-invalid', 'fee-invalid'],
    ],
  ])('faults (%#)', (answers, cells, codes) => {
    expect(list(check([row(cells)], ['a.png'], answers)).map(([, code]) => code)).toEqual(codes)
  })
})
