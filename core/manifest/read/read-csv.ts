import { countHeadings } from '#core/manifest/headings.ts'
import { manifestLimits } from '#core/manifest/manifest.ts'
import { ask, formatRowNumbers, type Grid, type ReadContext } from './context.ts'
import { whichQuotes } from './problems.ts'
import { type CsvRow, splitCsv } from './split-csv.ts'

/** Prefers the most known headings, then the most rows of equal width, then the most columns. */
function detectDelimiter(text: string): string {
  const sample = text.trimStart().slice(0, 100_000)
  const [best] = [',', ';', '\t', '|']
    .map((delimiter) => {
      const rows = splitCsv(sample, delimiter).slice(0, 50)
      const counts = rows.map(({ cells }) => countHeadings(cells.slice(0, manifestLimits.columns)))
      const headings = Math.max(0, ...counts)
      const widths = rows.map(({ cells }) => cells.length)
      const countOf = (width: number): number => widths.filter((each) => each === width).length
      const [mostCommon = 0] = widths.filter((width) => width > 1).sort((a, b) => countOf(b) - countOf(a))
      const width = (headings > 0 ? widths[counts.indexOf(headings)] : mostCommon) ?? 0
      return { delimiter, headings, equalRows: countOf(width), width }
    })
    .sort((a, b) => b.headings - a.headings || b.equalRows - a.equalRows || b.width - a.width)
  return best?.delimiter ?? ','
}

/** Two stray quotes, such as ditto or inch marks, merge several rows into one. Returns the separate rows. */
function splitMergedRows(source: string, delimiter: string, context: ReadContext): CsvRow[] | undefined {
  if (!source.includes('\n')) return undefined
  const lines = source.split('\n', 2000).flatMap((line) => splitCsv(line, delimiter))
  const first = lines[0]?.cells ?? []
  if (lines.length < 2 || first.length < 2 || lines.some(({ cells }) => cells.length !== first.length))
    return undefined
  const isFileColumn = (at: number): boolean =>
    lines.every(({ cells }) => context.isFileName(cells[at] ?? ''))
  return first.some((_, at) => isFileColumn(at)) ? lines : undefined
}

function resolveQuotes(rows: CsvRow[], delimiter: string, context: ReadContext): CsvRow[] {
  const merged = rows.map((row) => splitMergedRows(row.source, delimiter, context))
  const first = rows.find((_, index) => merged[index])
  if (!first) return rows
  const options = [
    { value: 'lines', label: 'Several: each line is a work' },
    { value: 'cell', label: 'One: the lines are the text of one cell' },
  ]
  if (ask(context, { id: 'quotes', problem: whichQuotes(first.line), options }) === 'cell') return rows
  let added = 0
  return rows.flatMap((row, index) =>
    (merged[index] ?? [row]).map((part, at) => ({ ...part, line: row.line + (at > 0 ? ++added : added) })),
  )
}

export function readCsv(content: string, context: ReadContext): Grid {
  // Excel obeys this line and does not show it, so it has no row number.
  const [hint = '', declared] = /^"?sep=([^\n"\w])"?[,;\t ]*\n/i.exec(content) ?? []
  const text = content.slice(hint.length)
  const delimiter = declared ?? detectDelimiter(text)
  context.delimiter = delimiter
  const rows = resolveQuotes(splitCsv(text, delimiter), delimiter, context)

  const unclosed = rows.filter(({ hasLoneQuote }) => hasLoneQuote).map(({ line }) => line)
  if (unclosed.length > 0)
    context.notes.push(
      `${formatRowNumbers(unclosed)}: a quotation mark is never closed, so it was kept as text.`,
    )
  // ="007" is how exports keep Excel from dropping the zeros.
  const unwrap = (cell: string): string => cell.replace(/^="([^"]*)"$/, '$1')
  return { rows: rows.map(({ line, cells }) => ({ line, cells: cells.map(unwrap) })) }
}
