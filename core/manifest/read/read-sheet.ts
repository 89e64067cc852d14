import { manifestLimits } from '#core/manifest/manifest.ts'
import { formatRowNumbers, type GridRow, maxGridRows } from './context.ts'
import { generalFormat, type NumberFormat } from './number-formats.ts'
import { walkXml } from './walk-xml.ts'

export type Sheet = { rows: GridRow[]; notes: string[] }

type Workbook = { strings: string[]; formats: NumberFormat[] }

type Cell = { type?: string; style?: string; stored: string; hasFormula?: boolean }

const maxMerges = 50_000

/** `rPh` is the pronunciation of Japanese text, which the cell does not show. */
const isText = (path: string[]): boolean => path.at(-1) === 't' && path.at(-2) !== 'rPh'

const unescapeText = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))

export function readStrings(xml: string): string[] {
  const strings: string[] = []
  walkXml(xml, {
    open(name) {
      if (name === 'si') strings.push('')
    },
    text(text, path) {
      if (isText(path) && strings.length > 0) strings[strings.length - 1] += text
    },
  })
  return strings.map(unescapeText)
}

function parseReference(reference = ''): { column: number; line: number } | undefined {
  const [, letters, line] = /^([A-Z]{1,3})(\d{1,7})$/.exec(reference.toUpperCase()) ?? []
  if (!letters) return undefined
  return {
    column: [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1,
    line: Number(line),
  }
}

function toText({ type = 'n', style, stored }: Cell, { strings, formats }: Workbook): string {
  if (stored.trim() === '') return ''
  if (type === 'n') return (formats[Number(style ?? 0)] ?? generalFormat)(stored.trim())
  if (type === 'b') return /1|true/.test(stored) ? 'TRUE' : 'FALSE'
  if (type === 'd') return stored.replace(/T00:00:00(\.0+)?Z?$/, '')
  if (type !== 's') return unescapeText(stored)
  const shared = strings[Number(stored)]
  if (shared === undefined) throw new RangeError('A cell refers to a missing shared string.')
  return shared
}

/** A cell merged across several rows applies to each of them, but is stored only in the first. */
function fillDown(rows: Map<number, string[]>, range = ''): void {
  const [from, to] = range.split(':').map(parseReference)
  const text = from && rows.get(from.line)?.[from.column]
  if (!from || !to || !text) return
  for (let line = from.line + 1; line <= Math.min(to.line, from.line + maxGridRows); line++) {
    const cells = rows.get(line)
    if (cells) cells[from.column] ||= text
  }
}

/** Keeps only non-empty cells, so a large declared size or empty formatted cells cost no memory. */
export function readSheet(xml: string, workbook: Workbook): Sheet {
  const rows = new Map<number, string[]>()
  const hidden = new Set<number>()
  const uncalculated = new Set<number>()
  const merges = new Set<string | undefined>()
  let line = 0
  let column = -1
  let cell: Cell = { stored: '' }

  walkXml(xml, {
    open(name, attributes) {
      if (name === 'row') {
        line = Number(attributes.r) || line + 1
        column = -1
        if (attributes.hidden === '1' || attributes.hidden === 'true') hidden.add(line)
      } else if (name === 'c') {
        column = parseReference(attributes.r)?.column ?? column + 1
        cell = { type: attributes.t, style: attributes.s, stored: '' }
      } else if (name === 'f') cell.hasFormula = true
      else if (name === 'mergeCell') merges.add(attributes.ref)
    },
    text(text, path) {
      if (path.at(-1) === 'v' || isText(path)) cell.stored += text
    },
    close(name) {
      if (name !== 'c') return false
      const isUncalculated = cell.hasFormula && !cell.stored && cell.type !== 'str'
      if (isUncalculated) uncalculated.add(line)
      const text = isUncalculated ? '#N/A' : toText(cell, workbook)
      if (!text.trim()) return false
      const cells = rows.get(line) ?? []
      // Any cell beyond the limit gets the sheet rejected, so they can all share one index.
      cells[Math.min(column, manifestLimits.columns)] = text
      rows.set(line, cells)
      return rows.size > maxGridRows
    },
  })

  if (merges.size > maxMerges) throw new RangeError('The sheet has too many merged cells.')
  for (const range of merges) fillDown(rows, range)

  const hiddenRows = [...hidden].filter((each) => rows.has(each))
  const notes = [
    hiddenRows.length > 0 &&
      `${formatRowNumbers(hiddenRows)}: hidden in the spreadsheet, and read like any other.`,
    uncalculated.size > 0 &&
      `${formatRowNumbers([...uncalculated])}: a formula has no result yet. Open the workbook and save it again.`,
  ]
  return {
    rows: [...rows]
      .sort(([a], [b]) => a - b)
      .map(([line, cells]) => ({ line, cells: Array.from(cells, (text) => text ?? '') })),
    notes: notes.filter((note) => note !== false),
  }
}
