import { escapeFormulas } from './escape-formulas.ts'
import { indexFiles } from './file-index.ts'

function writeCell(text: string): string {
  const safe = escapeFormulas(text)
  return /[",;\t\r\n]|^\s|\s$/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe
}

/** Without the byte-order mark, Excel would read it in the computer's own code page. */
export function writeCsv(rows: string[][]): string {
  return `\ufeff${rows.map((cells) => `${cells.map(writeCell).join(',')}\r\n`).join('')}`
}

const [header = [], ...examples] = [
  'file|title|description|creator|tags|thumbnail|external_url|commercial|derivatives|royalty|fee|attributes[Medium]',
  'harbor.jpg|Harbor at dawn|Boats in the first light.|Ada Moreno|sea, morning|||||||Photograph',
  'tide.mp3|Tide|For piano.|Ada Moreno|piano|tide-cover.jpg|https://example.com/tide|yes|yes|10%|2.5|Music',
].map((line) => line.split('|'))

/** One row for each file. Only the name is filled in, so that the file's own metadata still applies. */
export function writeTemplate(dropped: string[]): string {
  const { paths, match } = indexFiles(dropped)
  function toCell(path: string): string {
    const names = [path.slice(path.indexOf('/') + 1), path]
      // "./" keeps a spreadsheet from reading a name as a formula, a number or a date.
      .map((name) => (/^[\p{L}\p{N}].*\.\d?\p{L}/u.test(name) ? name : `./${name}`))
    return names.find((name) => match(name).length === 1 && match(name)[0] === path) ?? path
  }
  const rows = paths.map((path) => header.map((_, index) => (index === 0 ? toCell(path) : '')))
  return writeCsv([header, ...(rows.length > 0 ? rows : examples)])
}
