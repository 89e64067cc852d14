import { formatNumber } from './amounts.ts'
import { listElements } from './walk-xml.ts'

// numfmt takes a track length (mm:ss) for a date and a date with microseconds for a number. ssf lacks the East
// Asian built-in dates. Neither is needed to show a value: a format would round fees, so only its kind is used.

export type NumberFormat = (stored: string) => string

const secondsPerDay = 86_400

/** The built-in formats that change what a number means: percent, time and date. */
function findBuiltIn(id: number): string {
  const isIn = (...ranges: [number, number][]): boolean => ranges.some(([from, to]) => id >= from && id <= to)
  if (isIn([9, 10])) return '0%'
  if (isIn([18, 21], [32, 33], [45, 47])) return 'h:mm'
  return isIn([14, 17], [22, 22], [27, 36], [50, 58]) ? 'yyyy' : ''
}

/** ISO 8601, because the order of day and month depends on the user's locale and is not in the file. */
function formatDate(serial: number, is1904: boolean): string {
  // Excel wrongly counts 29 February 1900 as a day.
  const days = is1904 ? serial - 24_107 : serial - (serial < 60 ? 25_568 : 25_569)
  const iso = new Date(Math.round(days * secondsPerDay) * 1000).toISOString()
  return `${iso.slice(0, 10)} ${iso.slice(11, 19)}`.replace(/ 00:00:00$|:00$/, '')
}

function formatTime(serial: number): string {
  const seconds = Math.round(serial * secondsPerDay)
  const pad = (number: number): string => `${Math.floor(number)}`.padStart(2, '0')
  return `${pad(seconds / 3600)}:${pad((seconds / 60) % 60)}:${pad(seconds % 60)}`
}

function createFormat(code: string, is1904: boolean): NumberFormat {
  const [symbols = ''] = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|e[+-]/gi, '').split(';')
  return (stored) => {
    const number = Number(stored)
    if (!Number.isFinite(number)) return stored
    if (symbols.includes('%')) return `${formatNumber(number * 100)}%`
    // A quoted percent sign is shown, but does not scale the number.
    if (/"\s?%"|\\%/.test(code)) return `${formatNumber(number)}%`
    if (/[ymdhs]/i.test(symbols) && number >= 0 && number < 2_957_000)
      return /[hs]/i.test(symbols) && !/[yd]/i.test(symbols) ? formatTime(number) : formatDate(number, is1904)
    if (/^\d+$/.test(stored)) return /^0+$/.test(symbols) ? stored.padStart(symbols.length, '0') : stored
    return formatNumber(number)
  }
}

export const generalFormat = createFormat('', false)

/** The format of each cell style, by style index. */
export function readFormats(styles: string, is1904: boolean): NumberFormat[] {
  const codes = new Map(
    listElements(styles, 'numFmts', 'numFmt').map((each) => [each.numFmtId, each.formatCode]),
  )
  return listElements(styles, 'cellXfs', 'xf').map(({ numFmtId }) =>
    createFormat(codes.get(numFmtId)?.slice(0, 255) ?? findBuiltIn(Number(numFmtId)), is1904),
  )
}
