import { type GridRow, maxGridRows } from './context.ts'

/** `source` is the text that the row was read from. */
export type CsvRow = GridRow & { source: string; hasLoneQuote: boolean }

/**
 * Reads RFC 4180 and the mistakes that people type. After a quote that is never closed, papaparse, csv-parse
 * and d3-dsv all merge the next rows into one cell or fail, and they split `"Say "hi", Jo"` in two. Here an
 * unclosed quote is text, and its cell ends at the next delimiter.
 */
export function splitCsv(text: string, delimiter: string): CsvRow[] {
  const escaped = `\\u{${delimiter.charCodeAt(0).toString(16)}}`
  const padding = `[^\\S\\n${escaped}]*`
  const sticky = (source: string): RegExp => new RegExp(source, 'uy')
  const patterns = {
    plain: sticky(`[^\\n${escaped}]*`),
    opening: sticky(`${padding}"`),
    ending: sticky(`${padding}(?=[\\n${escaped}]|$)`),
    // "She said \"yes\"", and "She said "yes" twice".
    backslashed: sticky(String.raw`(?:[^"\n]*\\"){1,50}[^"\n]*"`),
    nested: sticky(String.raw`(?:[^"\n]*[ (]"[^"\s][^"\n]*"){1,20}[^"\n]*"`),
  }
  const skip = (pattern: RegExp, from: number): number | undefined => {
    pattern.lastIndex = from
    return pattern.test(text) ? pattern.lastIndex : undefined
  }

  function readQuoted(from: number): { cell: string; end: number } | undefined {
    let close = text.indexOf('"', from)
    while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2)
    if (close < 0) return undefined
    const end = skip(patterns.ending, close + 1)
    if (end !== undefined) return { cell: text.slice(from, close).replaceAll('""', '"'), end }
    for (const pattern of [patterns.backslashed, patterns.nested]) {
      const after = skip(pattern, from)
      const end = after && skip(patterns.ending, after)
      if (after && end) return { cell: text.slice(from, after - 1).replaceAll('\\"', '"'), end }
    }
    return undefined
  }

  const rows: CsvRow[] = []
  for (let at = 0, line = 1; at < text.length && rows.length <= maxGridRows; line++) {
    const start = at
    const cells: string[] = []
    let hasLoneQuote = false
    do {
      const inside = skip(patterns.opening, at)
      const quoted = inside === undefined ? undefined : readQuoted(inside)
      const end = quoted?.end ?? skip(patterns.plain, at) ?? at
      const cell = quoted?.cell ?? text.slice(at, end)
      if (inside !== undefined && !quoted && cell.split('"').length % 2 === 0) hasLoneQuote = true
      cells.push(cell)
      at = end + 1
    } while (text[at - 1] === delimiter)
    if (cells.some((cell) => cell.trim()))
      rows.push({ line, cells, hasLoneQuote, source: text.slice(start, at - 1) })
  }
  return rows
}
