import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseSync } from 'vite'
import { expect, test } from 'vitest'

const root = join(import.meta.dirname, '../..')

const nameOf = ({ key }) => key?.name ?? key?.value

/** The words of a string, with an ellipsis for each part that is worked out. */
function toText(node) {
  if (node?.type === 'ConditionalExpression') return toText(node.alternate)
  if (node?.type === 'TemplateLiteral') return node.quasis.map(({ value }) => value.cooked).join('…')
  return typeof node?.value === 'string' ? node.value : undefined
}

/** A problem is an object with a `why`. Its code is its own `code`, or else its key in a table. */
function findProblems(node, key) {
  if (typeof node !== 'object' || node === null) return []
  const inner = Object.values(node).flatMap((child) =>
    findProblems(child, node.type === 'Property' ? nameOf(node) : key),
  )
  if (node.type !== 'ObjectExpression') return inner

  const field = (name) => node.properties.find((property) => nameOf(property) === name)?.value
  const code = field('code')?.value
  const text = toText(field('what')) ?? toText(field('why')) ?? toText(field('how'))
  // In the schema of a stored problem, `why` is a call.
  if (field('why') && field('code')?.type !== 'CallExpression') return [{ code: code ?? key, text }]
  // Another problem's words under a new code.
  const isVariant = typeof code === 'string' && node.properties.some(({ type }) => type === 'SpreadElement')
  return isVariant ? [{ code, text }, ...inner] : inner
}

const problems = ['core', 'web']
  .flatMap((top) => readdirSync(join(root, top), { recursive: true }).map((path) => join(top, path)))
  .filter((path) => /\.tsx?$/.test(path) && !/\.test\.|[\\/]test[\\/]/.test(path))
  .flatMap((path) => findProblems(parseSync(path, readFileSync(join(root, path), 'utf8')).program))

test('every problem has a kebab-case code', () => {
  expect(problems.filter(({ code }) => !/^[a-z]+(-[a-z0-9]+)*$/.test(code ?? ''))).toEqual([])
})

test('the list of problems is what the code generates', async () => {
  const rows = [...new Set(problems.map(({ code }) => code))].sort().map((code) => {
    const texts = problems.flatMap((each) => (each.code === code && each.text) || [])
    return `| \`${code}\` | ${[...new Set(texts)].sort().join('<br>')} |\n`
  })
  await expect(`# Problems

Every failure that a user sees has a stable code, which the page puts in a \`data-problem\` attribute. This list is generated
from the code by \`npx vitest run core/base/problem -u\`.

| Code | Message |
| --- | --- |
${rows.join('')}`).toMatchFileSnapshot(join(root, 'docs/reference/problems.md'))
})
