import fc from 'fast-check'
import { expect, test } from 'vitest'
import { checkRows } from './check-rows.ts'
import { unescapeFormulas } from './escape-formulas.ts'
import { splitCsv } from './read/split-csv.ts'
import { guessRoles } from './roles.ts'
import { read } from './test/samples.ts'
import { toRows } from './to-rows.ts'
import { writeCsv, writeTemplate } from './write-csv.ts'

const awkward = fc.string({ unit: fc.constantFrom(...'=+-@＝,;\t\r\n" aé'), maxLength: 8 })
const grids = fc.array(fc.array(awkward, { minLength: 1, maxLength: 3 }), { maxLength: 3 })

async function readBack(csv, paths) {
  const { value } = await read(csv, {}, paths)
  const { plans, faults } = checkRows(toRows(value, guessRoles(value, paths)), {
    paths,
    answers: { commercial: false, derivatives: false, royalty: '', fee: '' },
    limits: { titleLength: 200, descriptionLength: 5000 },
    fallback: () => ({ title: 'Untitled' }),
  })
  expect([...faults, ...value.notes, ...value.questions]).toEqual([])
  return [...plans.values()].map(({ file }) => file)
}

test('writes what Excel opens', () => {
  expect(
    writeCsv([
      ['a', 'say "é"'],
      ['=1', 'x;@y'],
    ]),
  ).toBe(`\ufeffa,"say ""é"""\r\n'=1,"x;'@y"\r\n`)
})

test('no piece starts a formula, wherever a spreadsheet splits', () => {
  const property = fc.property(grids, (rows) => {
    for (const piece of writeCsv(rows).split(/[,;\t\r\n]/)) expect(piece).not.toMatch(/^[\s"]*[=+\-@＝]/)
  })
  fc.assert(property, { seed: 7, numRuns: 300 })
})

test('cells come back as they were, apart from escaped formulas', () => {
  const property = fc.property(grids, (grid) => {
    const rows = grid.map((cells) => ['a', ...cells.map((cell) => cell.trimStart())])
    const text = writeCsv(rows).slice(1).replaceAll('\r', '\n')
    const expected = rows.map((cells) => cells.map((cell) => cell.replaceAll('\r', '\n')))
    expect(splitCsv(text, ',').map(({ cells }) => cells.map(unescapeFormulas))).toEqual(expected)
  })
  fc.assert(property, { seed: 7, numRuns: 300 })
})

test('a template reads back as its files', async () => {
  const names = [
    '=1.png',
    "'=1.png",
    '-a.png',
    'a;=b.png',
    'a, "b".png',
    ' c.png',
    'd.png',
    'sub/d.png',
    'D.png',
    '007',
    'title',
    'é.png'.normalize('NFD'),
  ]
  const paths = names.map((name) => `x/${name}`)
  expect(await readBack(writeTemplate(paths), paths)).toEqual(paths)
})

test('the example rows have no fault', async () => {
  expect(await readBack(writeTemplate([]), ['harbor.jpg', 'tide.mp3', 'tide-cover.jpg'])).toEqual([
    'harbor.jpg',
    'tide.mp3',
  ])
})
