import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseSync } from 'vite'
import { expect, test } from 'vitest'

const web = join(import.meta.dirname, '../..')

const nameOf = ({ key }) => key?.name ?? key?.value

/** A problem is an object with a `why`. Its code is its own `code`, or else its key in a catalog. */
function findCodes(node, key) {
  if (typeof node !== 'object' || node === null) return []
  const inner = Object.values(node).flatMap((child) =>
    findCodes(child, node.type === 'Property' ? nameOf(node) : key),
  )
  if (node.type !== 'ObjectExpression') return inner

  const field = (name) => node.properties.find((property) => nameOf(property) === name)?.value
  const code = field('code')?.value
  // In the schema of a stored problem, `why` is a call.
  if (field('why') && field('code')?.type !== 'CallExpression') return [code ?? key]
  // Another problem's words under a new code.
  const isVariant = typeof code === 'string' && node.properties.some(({ type }) => type === 'SpreadElement')
  return isVariant ? [code, ...inner] : inner
}

const inSource = ['core', 'web']
  .flatMap((top) => readdirSync(join(web, top), { recursive: true }).map((path) => join(top, path)))
  .filter((path) => /\.tsx?$/.test(path) && !/\.test\.|(^|[\\/])test[\\/]/.test(path))
  .flatMap((path) =>
    findCodes(parseSync(path, readFileSync(join(web, path), 'utf8')).program).map((code) => ({ code, path })),
  )

const page = readFileSync(join(web, 'docs/problems.md'), 'utf8')
const listed = [...page.matchAll(/^\| `([^`]+)` \| [^|]+ \| [^|]+ \|$/gm)].map(([, code]) => code)

test('docs/problems.md lists the code of every problem', () => {
  expect(inSource.filter(({ code }) => !listed.includes(code))).toEqual([])
})

test('docs/problems.md lists only codes that exist, once each', () => {
  expect(listed.filter((each) => !inSource.some(({ code }) => code === each))).toEqual([])
  expect(listed.filter((code, index) => listed.indexOf(code) !== index)).toEqual([])
})
