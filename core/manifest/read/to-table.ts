import { ProblemError } from '#core/base/problem.ts'
import { tidyLine, truncate } from '#core/base/text.ts'
import { countHeadings, findMeaning } from '#core/manifest/headings.ts'
import { batchLimits, manifestLimits, type Table } from '#core/manifest/manifest.ts'
import { quote } from '#core/manifest/row-problems.ts'
import { ask, formatRowNumbers, type Grid, type GridRow, maxGridRows, type ReadContext } from './context.ts'
import { noRows, tooManyColumns, tooManyRows, whichOverflow } from './problems.ts'

/** Also trims the zero-width characters that come with pasted text. */
function trimCell(text: string): string {
  return text
    .replace(/\r\n?/g, '\n')
    .trim()
    .replace(/^[\u200b\u200e\u200f]{1,4}|[\u200b\u200e\u200f]{1,4}$/g, '')
    .trim()
    .normalize()
}

const isFilled = (cell: string): boolean => trimCell(cell) !== ''
const countFilled = ({ cells }: GridRow): number => cells.filter(isFilled).length
const getWidth = (cells: string[]): number => cells.findLastIndex(isFilled) + 1

const toLetters = (index: number): string =>
  (index >= 26 ? toLetters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26))
const nameColumn = (index: number): string => `Column ${toLetters(index)}`

/** A title above the header may look like a file name too, but it is the only cell in its row. */
function isWork(row: GridRow, { isFileName }: ReadContext): boolean {
  return row.cells.some(isFileName) && countFilled(row) > 1
}

function findHeader(rows: GridRow[], context: ReadContext): GridRow | undefined {
  const namesNoFile = ({ cells }: GridRow): boolean => !cells.some(context.isFileName)
  const firstWork = rows.findIndex((row) => isWork(row, context))
  const top = rows.slice(0, firstWork < 0 ? 50 : firstWork).filter(namesNoFile)
  const counts = top.map(({ cells }) => countHeadings(cells))
  const most = Math.max(0, ...counts)
  if (most > 1) return top[counts.indexOf(most)]

  const widths = rows.map(countFilled).sort((a, b) => a - b)
  const usualWidth = widths[widths.length >> 1] ?? 0
  const wide = top.filter((row) => countFilled(row) * 2 > usualWidth)
  const named = wide.find(({ cells }) => countHeadings(cells) > 0)
  // Sorting a sheet can move its header down among the works.
  const misplaced = rows.find((row) => namesNoFile(row) && countHeadings(row.cells) > 1)
  if (named ?? misplaced) return named ?? misplaced
  if (firstWork >= 0) return wide.findLast((row) => countFilled(row) >= usualWidth) ?? wide.at(-1)
  return wide[0] === rows[0] || usualWidth > 1 ? wide[0] : undefined
}

/** Rows that are neither the header nor a work become notes. */
function splitHeader(all: GridRow[], context: ReadContext): { header?: string[]; rows: GridRow[] } {
  const header = findHeader(all, context)
  if (!header) {
    context.notes.push('No header was found, so every row was read as a work.')
    return { rows: all }
  }
  const joinCells = ({ cells }: GridRow): string => cells.map(trimCell).filter(Boolean).join(' · ')
  const heading = joinCells(header).toLowerCase()
  const rows = all.filter((row) => {
    if (row === header) return false
    const isAbove = row.line < header.line && !isWork(row, context)
    const isRepeat = joinCells(row).toLowerCase() === heading
    if (isRepeat) context.notes.push(`Row ${row.line} repeats the header.`)
    else if (isAbove)
      context.notes.push(`Row ${row.line} is above the header and is not a work: ${quote(joinCells(row))}`)
    return !isAbove && !isRepeat
  })
  return { header: header.cells, rows }
}

/** A delimiter typed without quotes gives its row too many cells. */
function resolveExtraCells(header: string[], rows: GridRow[], context: ReadContext): GridRow[] {
  const isSpaced = (cells: string[]): boolean => cells.some((cell) => /^ \S/.test(cell))
  const overflows = ({ cells }: GridRow): boolean =>
    getWidth(cells) > header.length || (cells.length > header.length && isSpaced(cells) && !isSpaced(header))
  const lines = rows.filter(overflows).map(({ line }) => line)
  if (lines.length === 0) return rows

  const joinable = ['title', 'name', 'description', 'creator', 'tags', 'royalty', 'fee']
  const options = header.flatMap((heading, index) =>
    joinable.includes(findMeaning(heading) ?? '') || index === header.length - 1
      ? { value: `${index}`, label: `They are part of ${quote(tidyLine(heading) || nameColumn(index))}` }
      : [],
  )
  options.unshift({ value: 'keep', label: 'They are columns of their own' })
  const answer = ask(context, { id: 'overflow', problem: whichOverflow(formatRowNumbers(lines)), options })
  if (answer === 'keep') return rows
  return rows.map((row) => {
    if (!overflows(row)) return row
    const start = Number(answer)
    const count = row.cells.length - header.length + 1
    const joined = row.cells.slice(start, start + count).join(context.delimiter)
    return { ...row, cells: row.cells.toSpliced(start, count, joined) }
  })
}

export function toTable(grid: Grid, context: ReadContext): Pick<Table, 'columns' | 'rows'> {
  const { name } = context
  if (grid.rows.length > maxGridRows) throw new ProblemError(tooManyRows(name))
  if (grid.rows.some(({ cells }) => getWidth(cells) > manifestLimits.columns))
    throw new ProblemError(tooManyColumns(name))
  const filled = grid.rows
    .map(({ line, cells }) => ({ line, cells: cells.slice(0, manifestLimits.columns) }))
    .filter(({ cells }) => cells.some(isFilled))

  const { header, rows: found } = grid.header
    ? { header: grid.header, rows: filled }
    : splitHeader(filled, context)
  if (found.length === 0) throw new ProblemError(noRows(name))
  if (found.length > batchLimits.works) throw new ProblemError(tooManyRows(name))
  const rows = header && context.delimiter ? resolveExtraCells(header, found, context) : found

  const headings = (header ?? []).map((heading) => truncate(tidyLine(trimCell(heading)), 1000))
  const width = Math.max(headings.length, ...rows.map(({ cells }) => cells.length))
  const used = [...Array(width).keys()].filter(
    (index) => headings[index] || rows.some(({ cells }) => isFilled(cells[index] ?? '')),
  )
  return {
    columns: used.map((index) => headings[index] || nameColumn(index)),
    rows: rows.map(({ line, cells }) => ({ line, cells: used.map((index) => trimCell(cells[index] ?? '')) })),
  }
}
