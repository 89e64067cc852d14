import { findMeaning } from '#core/manifest/headings.ts'
import type { Table } from '#core/manifest/manifest.ts'
import { ask, type GridRow, type ReadContext } from './context.ts'
import { whichNumber, whichRoyalty } from './problems.ts'

const plain = new Intl.NumberFormat('en-US', { useGrouping: false, maximumSignificantDigits: 15 })

/** Rounds to 15 digits, as spreadsheets do, to hide floating-point errors. */
export function formatNumber(number: number): string {
  return plain.format(number === 0 ? 0 : number)
}

/** A cell that holds a number, and perhaps its unit. */
type Amount = { row: GridRow; column: number; number: string; unit: string }

function listAmounts({ rows }: Pick<Table, 'rows'>, column: number): Amount[] {
  return rows.flatMap((row) => {
    const [, number, unit = ''] =
      /^([\d.,][\d.,'’\s]{0,60}?(?:e[+-]?\d\d?)?)\s?(%|wip)?$/i.exec(row.cells[column] ?? '') ?? []
    return number ? { row, column, number, unit } : []
  })
}

const isAmbiguous = (number: string): boolean => /^[1-9]\d{0,2}[.,]\d{3}$/.test(number)

/** Uses a decimal point and no thousands mark. An ambiguous number is returned unchanged. */
function normalizeNumber(number: string): string {
  if (isAmbiguous(number)) return number
  // A spreadsheet saves a small number as 5E-05.
  if (/^\d+([.,]\d+)?e/i.test(number)) return formatNumber(Number(number.replace(',', '.')))
  if (/^\d*,\d+$/.test(number)) return number.replace(',', '.')
  const [, whole, group, point, fraction] =
    /^([1-9]\d{0,2}([.,'’\s])\d{3}(?:\2\d{3})*)(?:([.,])(\d+))?$/.exec(number) ?? []
  if (!whole || group === point) return number
  return whole.replace(/\D/g, '') + (fraction ? `.${fraction}` : '')
}

function resolveDecimalMark(
  fees: Amount[],
  mark: ',' | '.',
  usesCommas: boolean,
  context: ReadContext,
): void {
  const ambiguous = fees.filter(({ number }) => isAmbiguous(number) && number.includes(mark))
  const [first] = ambiguous
  if (!first) return
  const read = (number: string, as: string): string => number.replace(mark, as === 'decimals' ? '.' : '')
  const options = ['decimals', 'thousands'].map((value) => ({
    value,
    label: `${Number(read(first.number, value))}: the ${mark === ',' ? 'comma' : 'point'} marks ${value}`,
  }))
  if (usesCommas !== (mark === ',')) options.reverse()
  const problem = whichNumber(first.number, first.row.line)
  const answer = ask(context, { id: mark === ',' ? 'fee-comma' : 'fee-point', problem, options })
  for (const fee of ambiguous) fee.number = read(fee.number, answer)
}

function resolveFractions(royalties: Amount[], context: ReadContext): void {
  const first = royalties.find(({ number }) => Number(number) > 0 && Number(number) < 1)
  if (!first || royalties.some(({ number, unit }) => unit || !(Number(number) <= 1))) return
  const scale = (number: string): string => formatNumber(Number(number) * 100)
  const options = [
    { value: 'percent', label: `${first.number}%` },
    { value: 'fraction', label: `${scale(first.number)}%` },
  ]
  const problem = whichRoyalty(first.number, first.row.line)
  if (ask(context, { id: `royalty-${first.column}`, problem, options }) === 'percent') return
  for (const royalty of royalties) Object.assign(royalty, { number: scale(royalty.number), unit: '%' })
}

/** Rewrites the fees and royalties in place, in one notation. Other columns stay as typed. */
export function normalizeAmounts(table: Pick<Table, 'columns' | 'rows'>, context: ReadContext): void {
  const columns = table.columns.flatMap((heading, index) => {
    const meaning = findMeaning(heading)
    return meaning === 'fee' || meaning === 'royalty'
      ? { heading, meaning, amounts: listAmounts(table, index) }
      : []
  })
  const all = columns.flatMap(({ amounts }) => amounts)
  const usesCommas =
    context.delimiter === ';' || all.some(({ number }) => /,(\d{1,2}|\d{4,})$|^0,/.test(number))
  const fees = columns.flatMap(({ meaning, amounts }) => (meaning === 'fee' ? amounts : []))
  for (const amount of all) amount.number = normalizeNumber(amount.number)
  // Listed before commas are resolved, or "1,500" would be asked about again as "1.500".
  const withPoints = fees.filter(({ number }) => !number.includes(','))

  resolveDecimalMark(fees, ',', usesCommas, context)
  if (usesCommas) resolveDecimalMark(withPoints, '.', usesCommas, context)
  for (const { heading, meaning, amounts } of columns)
    if (meaning === 'royalty' && !/%|percent/i.test(heading)) resolveFractions(amounts, context)
  for (const { row, column, number, unit } of all)
    row.cells[column] = number + (unit === '%' ? unit : unit && ` ${unit}`)
}
