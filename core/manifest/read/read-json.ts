import { plural } from '#core/base/format.ts'
import { ProblemError } from '#core/base/problem.ts'
import { findMeaning } from '#core/manifest/headings.ts'
import { batchLimits, manifestLimits } from '#core/manifest/manifest.ts'
import { quote } from '#core/manifest/row-problems.ts'
import { ask, type Grid, maxGridRows, type ReadContext } from './context.ts'
import { type Field, isObject, type Json, listFields, parseJson } from './parse-json.ts'
import { jsonShape, noRows, tooManyColumns, tooManyRows, whichSheet } from './problems.ts'

type Cell = [heading: string, text: string]

/** A part of the JSON that could be the list of works, and the keys that lead to it. */
type List = { path: string[]; value: Json; size: number }

const maxDepth = 8

export function isJson(text: string): boolean {
  return /^\s*(\/\/.*\n\s*|\/\*[^*]*\*\/\s*){0,50}(\{|\[\s*[{["\]/])/.test(text)
}

const isScalar = (value: Json): value is string | boolean | null =>
  value === null || typeof value !== 'object'
const isTraitsKey = (name: string): boolean => /^(attributes|traits|properties)$/i.test(name)
const isWork = (value: Json): boolean =>
  listFields(value).some(([name, inner]) => findMeaning(name) && isScalar(inner))
const hasField = (value: Json, meanings: string[]): boolean =>
  listFields(value).some(([name]) => meanings.includes(findMeaning(name) ?? ''))

function findLists(value: Json, path: string[], context: ReadContext): List[] {
  if (Array.isArray(value)) {
    const isList = value.some((item) => !isScalar(item) || context.isFileName(`${item}`))
    return isList || path.length === 0 ? [{ path, value, size: value.length }] : []
  }
  const fields = listFields(value)
  if (fields.length === 0 || path.length > maxDepth) return []
  const isByFile = fields.filter(([name]) => context.isFileName(name)).length * 2 > fields.length
  if (isByFile || fields.every(([, inner]) => isWork(inner))) return [{ path, value, size: fields.length }]
  return fields
    .filter(([name]) => !isTraitsKey(name) && !['creator', 'tags', 'extra'].includes(findMeaning(name) ?? ''))
    .flatMap(([name, inner]) => findLists(inner, [...path, name], context))
}

function chooseList(root: Json, context: ReadContext): Json {
  const lists = findLists(root, [], context)
    .sort((a, b) => b.size - a.size)
    .slice(0, 20)
  const options = lists.map(({ path, size }, index) => ({
    value: `${index}`,
    label: `${quote(path.join('.'))}, ${plural(size, 'entry', 'entries')}`,
  }))
  const list =
    lists[lists.length > 1 ? Number(ask(context, { id: 'list', problem: whichSheet('list'), options })) : 0]
  if (!list) {
    if (isWork(root)) return [root]
    throw new ProblemError(jsonShape(context.name))
  }
  let parent = root
  const others = list.path.flatMap((step) => {
    const fields = listFields(parent)
    parent = fields.find(([name]) => name === step)?.[1] ?? null
    return fields.filter(([name]) => name !== step).map(([name]) => name)
  })
  if (others.length > 0)
    context.notes.push(
      `The works were read from ${quote(list.path.join('.'))}, and not ${quote(others.join(', '))}.`,
    )
  return list.value
}

/** When the works are the values of an object, each key becomes one more field. */
function listWorks(list: Json, { isFileName }: ReadContext): Field[][] {
  if (Array.isArray(list)) return list.map((item) => (isObject(item) ? listFields(item) : [['file', item]]))
  const fields = listFields(list)
  const fileMeanings = fields.some(([name]) => isFileName(name)) ? ['file'] : ['file', 'image', 'animation']
  const heading = fields.some(([, work]) => hasField(work, fileMeanings)) ? 'key' : 'file'
  return fields.map(([name, work]) => [
    [heading, name],
    ...(isObject(work) ? listFields(work) : [['title', work] as Field]),
  ])
}

/** Flattens a field into cells with spreadsheet headings. `unused` collects the keys that are dropped. */
function flatten([name, value]: Field, depth: number, unused: Set<string>, context: ReadContext): Cell[] {
  if (depth > maxDepth) throw new ProblemError(jsonShape(context.name))
  const inner = (field: Field): Cell[] => flatten(field, depth + 1, unused, context)
  if (isScalar(value)) return [[name, `${value ?? ''}`]]

  if (!Array.isArray(value)) {
    const isWrapper = depth === 0 && /^(metadata|meta|fields|licen[sc]e)$/i.test(name)
    const rename = (key: string): string => (isTraitsKey(name) ? `attributes[${key}]` : `${name}.${key}`)
    return listFields(value).flatMap(([key, each]) => inner([isWrapper ? key : rename(key), each]))
  }
  if (value.every(isScalar)) {
    const items = value.filter((item) => item !== null)
    if (items.length === 0) return []
    return [[name, items.join(findMeaning(name) === 'extra' ? '\n' : ', ')]]
  }
  return value.flatMap((item) => {
    const fields = listFields(item)
    const label = fields.find(([key]) => /^(trait[ _]?type|name|key)$/i.test(key))
    const content = fields.find(([key]) => /^value$/i.test(key))
    if (!isTraitsKey(name) || !content) return inner([name, item])
    for (const field of fields) if (field !== label && field !== content) unused.add(field[0])
    return inner([
      `attributes[${(typeof label?.[1] === 'string' && label[1].trim()) || 'Trait'}]`,
      content[1],
    ])
  })
}

export function readJson(text: string, context: ReadContext): Grid {
  const list = chooseList(parseJson(text, context.name), context)
  if (Array.isArray(list) && list.length > maxGridRows) throw new ProblemError(tooManyRows(context.name))
  if (Array.isArray(list) && list.every((row) => Array.isArray(row) && row.every(isScalar))) {
    const rows = (list as Json[][]).map((row, index) => ({
      line: index + 1,
      cells: row.map((cell) => `${cell ?? ''}`),
    }))
    return { rows }
  }
  const works = listWorks(list, context)
  if (works.length === 0) throw new ProblemError(noRows(context.name))
  if (works.length > batchLimits.works) throw new ProblemError(tooManyRows(context.name))

  const header: string[] = []
  const columns = new Map<string, number[]>()
  const unused = new Set<string>()
  const rows = works.map((fields, index) => {
    const cells: string[] = []
    for (const [heading, cell] of fields.flatMap((field) => flatten(field, 0, unused, context))) {
      // A name that a work has twice takes a second column.
      const sameName = columns.get(heading.toLowerCase()) ?? []
      const column = sameName.find((each) => cells[each] === undefined) ?? header.push(heading) - 1
      if (header.length > manifestLimits.columns) throw new ProblemError(tooManyColumns(context.name))
      if (!sameName.includes(column)) columns.set(heading.toLowerCase(), [...sameName, column])
      cells[column] = cell
    }
    return { line: index + 1, cells: Array.from(cells, (cell) => cell ?? '') }
  })
  if (unused.size > 0)
    context.notes.push(`A trait keeps its name and value, and not ${quote([...unused].join(', '))}.`)
  return { header, rows }
}
