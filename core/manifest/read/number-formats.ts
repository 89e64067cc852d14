import { formatNumber } from './amounts.ts'
import { listElements } from './walk-xml.ts'

export type NumberFormat = (stored: string) => string

const day = 86_400

/** Of the formats that a workbook need not spell out, those that change what a number means. */
function findBuiltIn(id: number): string {
  const isIn = (...ranges: [number, number][]): boolean => ranges.some(([from, to]) => id >= from && id <= to)
  if (isIn([9, 10])) return '0%'
  if (isIn([18, 21], [32, 33], [45, 47])) return 'h:mm'
  return isIn([14, 17], [22, 22], [27, 36], [50, 58]) ? 'yyyy' : ''
}

/** ISO 8601, since the order of day and month is the reader's setting and is not in the file. */
function writeDate(serial: number, is1904: boolean): string {
  // Excel counts a 29 February 1900 that never was.
  const days = is1904 ? serial - 24_107 : serial - (serial < 60 ? 25_568 : 25_569)
  const iso = new Date(Math.round(days * day) * 1000).toISOString()
  return `${iso.slice(0, 10)} ${iso.slice(11, 19)}`.replace(/ 00:00:00$|:00$/, '')
}

function writeTime(serial: number): string {
  const seconds = Math.round(serial * day)
  const pad = (number: number): string => `${Math.floor(number)}`.padStart(2, '0')
  return `${pad(seconds / 3600)}:${pad((seconds / 60) % 60)}:${pad(seconds % 60)}`
}

function createFormat(code: string, is1904: boolean): NumberFormat {
  const [symbols = ''] = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|e[+-]/gi, '').split(';')
  return (stored) => {
    const number = Number(stored)
    if (!Number.isFinite(number)) return stored
    if (symbols.includes('%')) return `${formatNumber(number * 100)}%`
    // A percent sign in quotes is shown, and scales nothing.
    if (/"\s?%"|\\%/.test(code)) return `${formatNumber(number)}%`
    if (/[ymdhs]/i.test(symbols) && number >= 0 && number < 2_957_000)
      return /[hs]/i.test(symbols) && !/[yd]/i.test(symbols) ? writeTime(number) : writeDate(number, is1904)
    if (/^\d+$/.test(stored)) return /^0+$/.test(symbols) ? stored.padStart(symbols.length, '0') : stored
    return formatNumber(number)
  }
}

export const generalFormat = createFormat('', false)

/** One for each cell style, in the order by which cells refer to them. */
export function readFormats(styles: string, is1904: boolean): NumberFormat[] {
  const codes = new Map(
    listElements(styles, 'numFmts', 'numFmt').map((each) => [each.numFmtId, each.formatCode]),
  )
  return listElements(styles, 'cellXfs', 'xf').map(({ numFmtId }) =>
    createFormat(codes.get(numFmtId)?.slice(0, 255) ?? findBuiltIn(Number(numFmtId)), is1904),
  )
}
