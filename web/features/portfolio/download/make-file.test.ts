import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { contracts, idOf, makeAssets, makeFamily } from '#core/lineage/test/works.ts'
import { listWarnings } from '#core/portfolio/export.ts'
import { makeFile } from './make-file.tsx'

const address = idOf(500)

function makeExport({ text = 'Plain Studio', ...overrides } = {}) {
  const assets = makeAssets([[], [0]])
  const family = makeFamily([[], [0]])
  const listing = { title: text, description: text, creators: [{ name: text, address }], tags: [] }
  const point = { x: 0, y: 0 }
  const drawing = { width: 1, height: 1, nodes: [point, point], edges: [{ path: 'M0 0', label: point }] }
  return {
    address,
    holdings: assets.map((asset) => ({ asset, status: 'own' })),
    isComplete: true,
    network: { id: 1514, name: 'Story', kind: 'mainnet', contracts },
    origin: 'http://127.0.0.1:4173',
    madeAt: 1_760_000_000,
    listings: new Map(assets.map(({ ipId }) => [ipId, { listing, integrity: 'verified' }])),
    pictures: new Map(),
    icons: new Map(),
    lineage: { ...family, families: [{ family, drawing }] },
    ...overrides,
  }
}

const markup = async (file) => (await file.text()).match(/<\/?\w+| [\w-]+="/g)

test('no text adds an element or an attribute, or a path to the file’s name', async () => {
  const plain = makeFile(makeExport())
  const file = makeFile(makeExport({ text: '../"\' x="</title></style></svg><b>Été' }))
  expect(await markup(file)).toEqual(await markup(plain))
  expect([plain.name, file.name]).toEqual([
    'plain-studio-portfolio.html',
    'x-title-style-svg-b-été-portfolio.html',
  ])
})

test('a whole portfolio carries no notice', async () => {
  const data = makeExport()
  expect(listWarnings(data)).toEqual([])
  expect(await makeFile(data).text()).not.toContain('class="notice"')
})

const family = makeFamily([[], [0]])
const unreachable = { listing: { creators: [], tags: [] }, integrity: 'unreachable' }

test.each([
  [{ isComplete: false }, /may be incomplete/],
  [{ lineage: undefined }, /lineage could not be read/],
  [{ lineage: { ...family, families: [{ family }] } }, /graph could not be drawn/],
  [{ listings: new Map([[idOf(0), unreachable]]) }, /could not be fetched/],
])('the dialog and the file both say what is missing: %#', async (overrides, words) => {
  const data = makeExport(overrides)
  expect(listWarnings(data)).toEqual([expect.stringMatching(words)])
  expect(await makeFile(data).text()).toMatch(words)
})

test('a received work neither names the portfolio nor counts in it', async () => {
  const holdings = makeExport().holdings.map(({ asset }) => ({ asset, status: 'received' }))
  const file = makeFile(makeExport({ holdings }))
  expect(file.name).not.toContain('plain-studio')
  expect(await file.text()).toContain('Works</dt><dd>0</dd>')
})

test('the file’s colors and fonts are the site’s', () => {
  const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8').split('@media print')[0]
  for (const styles of [read('./file.css'), read('../../../app/theme.css')]) {
    expect(styles).toMatch(/@import ".*\/components\/tokens.css"/)
    expect(styles).not.toMatch(/--(color|font)-[\w-]+:/)
  }
  // Browsers ignore `@theme` unless Tailwind has compiled it.
  expect(read('./file.css')).toContain('tailwindcss/utilities.css')
})
