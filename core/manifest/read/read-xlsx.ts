import { plural } from '#core/base/format.ts'
import { ProblemError } from '#core/base/problem.ts'
import { countHeadings } from '#core/manifest/headings.ts'
import { batchLimits, manifestLimits } from '#core/manifest/manifest.ts'
import { quote } from '#core/manifest/row-problems.ts'
import { ask, type Grid, maxGridRows, type ReadContext } from './context.ts'
import { readFormats } from './number-formats.ts'
import { noRows, notATable, tooLarge, whichSheet } from './problems.ts'
import { readSheet, readStrings, type Sheet } from './read-sheet.ts'
import { unzipParts } from './unzip-workbook.ts'
import { listElements } from './walk-xml.ts'

type NamedSheet = Sheet & { name: string; isHidden: boolean }

function readSheets(parts: Map<string, string>): NamedSheet[] {
  const workbook = parts.get('xl/workbook.xml') ?? ''
  const links = listElements(parts.get('xl/_rels/workbook.xml.rels') ?? '', 'Relationships', 'Relationship')
  const targets = new Map(links.map(({ Id, Target }) => [Id, Target]))
  const toPart = (target = ''): string =>
    (target.startsWith('/') ? target.slice(1) : `xl/${target}`).toLowerCase()
  const readLinked = (type: string): string => {
    const link = links.find(({ Type }) => Type?.endsWith(`/${type}`))
    return parts.get(toPart(link?.Target ?? `${type}.xml`)) ?? ''
  }
  const is1904 = /1|true/.test(listElements(workbook, 'workbook', 'workbookPr')[0]?.date1904 ?? '')
  const book = {
    strings: readStrings(readLinked('sharedStrings')),
    formats: readFormats(readLinked('styles'), is1904),
  }

  return listElements(workbook, 'sheets', 'sheet').map(({ name = '', state = 'visible', ...rest }) => {
    const part = toPart(targets.get(Object.entries(rest).find(([key]) => key.endsWith(':id'))?.[1]))
    const xml = parts.get(part)
    if (xml === undefined) throw new RangeError('The workbook lacks one of its sheets.')
    // Or a small file could have one large sheet read any number of times.
    parts.delete(part)
    return { name, isHidden: state !== 'visible', ...readSheet(xml, book) }
  })
}

function openWorkbook(bytes: Uint8Array, name: string): NamedSheet[] {
  try {
    return readSheets(unzipParts(bytes, name))
  } catch (cause) {
    throw cause instanceof ProblemError ? cause : new ProblemError(notATable(name, 'damaged'), { cause })
  }
}

function describe({ name, rows, isHidden }: NamedSheet): string {
  const size =
    rows.length > maxGridRows ? `over ${plural(batchLimits.works, 'row')}` : plural(rows.length, 'row')
  return `${quote(name)}, ${size}${isHidden ? ', hidden' : ''}`
}

export function readXlsx(bytes: Uint8Array, context: ReadContext): Grid {
  const sheets = openWorkbook(bytes, context.name)
    .filter(({ rows }) => rows.length > 0)
    .map((sheet) => ({
      ...sheet,
      // A sheet that would be refused comes last, or its refusal would keep the question from being asked.
      isUsable: Number(sheet.rows.length > 1 && sheet.rows.length <= maxGridRows),
      headings: Math.max(...sheet.rows.slice(0, 20).map(({ cells }) => countHeadings(cells))),
    }))
    .sort(
      (a, b) => b.isUsable - a.isUsable || Number(a.isHidden) - Number(b.isHidden) || b.headings - a.headings,
    )
  const options = sheets.map((sheet) => ({ value: sheet.name, label: describe(sheet) }))
  const answer = sheets.length > 1 && ask(context, { id: 'sheet', problem: whichSheet('sheet'), options })
  const sheet = sheets.find(({ name }) => name === answer) ?? sheets[0]
  if (!sheet) throw new ProblemError(noRows(context.name))

  // One stored text can fill any number of cells.
  const characters = sheet.rows.flatMap(({ cells }) => cells).reduce((sum, cell) => sum + cell.length, 0)
  if (characters > manifestLimits.unpackedBytes) throw new ProblemError(tooLarge(context.name, true))
  context.notes.push(...sheet.notes)
  return { rows: sheet.rows }
}
