import { type FileEntry, Uint8ArrayReader, ZipReader } from '@zip.js/zip.js/lib/zip-core.js'
import { plural } from '#core/base/format.ts'
import { ProblemError } from '#core/base/problem.ts'
import { countHeadings } from '#core/manifest/headings.ts'
import { batchLimits, manifestLimits } from '#core/manifest/manifest.ts'
import { quote } from '#core/manifest/row-problems.ts'
import { ask, type Grid, maxGridRows, type ReadContext } from './context.ts'
import { readFormats } from './number-formats.ts'
import { noRows, notATable, tooLarge, whichSheet } from './problems.ts'
import { readSheet, readStrings, type Sheet } from './read-sheet.ts'
import { listElements } from './walk-xml.ts'

/** Returns the XML at a path, once. Otherwise a small workbook could list one large sheet many times. */
type TakePart = (path: string) => Promise<string | undefined>

const normalizePath = (path: string): string => path.replaceAll('\\', '/').replace(/^\//, '').toLowerCase()

async function unzipWorkbook(bytes: Uint8Array, fileName: string): Promise<TakePart> {
  const zip = new ZipReader(new Uint8ArrayReader(bytes), { useWebWorkers: false, strictness: 'tolerant' })
  const parts = new Map<string, FileEntry>()
  for (const entry of await zip.getEntries())
    if (!entry.directory) parts.set(normalizePath(entry.filename), entry)

  if (!parts.has('xl/workbook.xml')) {
    const isNumbers = [...parts.keys()].some((path) => path.endsWith('.iwa'))
    throw new ProblemError(
      notATable(fileName, parts.has('content.xml') ? 'ods' : isNumbers ? 'numbers' : 'other'),
    )
  }
  let unpackedBytes = 0
  return async (path) => {
    const part = parts.get(normalizePath(path))
    if (!part) return undefined
    parts.delete(normalizePath(path))
    // zip.js stops with an error if a part is larger than it declares.
    unpackedBytes += part.uncompressedSize
    if (unpackedBytes > manifestLimits.unpackedBytes) throw new ProblemError(tooLarge(fileName, true))
    return new TextDecoder().decode(await part.arrayBuffer())
  }
}

type NamedSheet = Sheet & { name: string; isHidden: boolean }

async function readSheets(takePart: TakePart): Promise<NamedSheet[]> {
  const workbook = (await takePart('xl/workbook.xml')) ?? ''
  const rels = (await takePart('xl/_rels/workbook.xml.rels')) ?? ''
  const links = listElements(rels, 'Relationships', 'Relationship')
  const targets = new Map(links.map(({ Id, Target }) => [Id, Target]))
  const takeTarget: TakePart = (target) => takePart(target.startsWith('/') ? target : `xl/${target}`)
  const takeByType = async (type: string): Promise<string> =>
    (await takeTarget(links.find(({ Type }) => Type?.endsWith(`/${type}`))?.Target ?? `${type}.xml`)) ?? ''
  const is1904 = /1|true/.test(listElements(workbook, 'workbook', 'workbookPr')[0]?.date1904 ?? '')
  const strings = readStrings(await takeByType('sharedStrings'))
  const formats = readFormats(await takeByType('styles'), is1904)

  const sheets: NamedSheet[] = []
  for (const { name = '', state = 'visible', ...rest } of listElements(workbook, 'sheets', 'sheet')) {
    const linkId = Object.entries(rest).find(([key]) => key.endsWith(':id'))?.[1]
    const xml = await takeTarget(targets.get(linkId) ?? '')
    if (xml === undefined) throw new RangeError('A sheet is missing from the workbook.')
    sheets.push({ name, isHidden: state !== 'visible', ...readSheet(xml, { strings, formats }) })
  }
  return sheets
}

async function openWorkbook(bytes: Uint8Array, fileName: string): Promise<NamedSheet[]> {
  try {
    return await readSheets(await unzipWorkbook(bytes, fileName))
  } catch (cause) {
    throw cause instanceof ProblemError ? cause : new ProblemError(notATable(fileName, 'damaged'), { cause })
  }
}

function describe({ name, rows, isHidden }: NamedSheet): string {
  const size =
    rows.length > maxGridRows ? `over ${plural(batchLimits.works, 'row')}` : plural(rows.length, 'row')
  return `${quote(name)}, ${size}${isHidden ? ', hidden' : ''}`
}

export async function readXlsx(bytes: Uint8Array, context: ReadContext): Promise<Grid> {
  const sheets = (await openWorkbook(bytes, context.name))
    .filter(({ rows }) => rows.length > 0)
    .map((sheet) => ({
      ...sheet,
      // An unusable sheet comes last. As the default, it would be rejected before the creator could choose
      // another.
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

  // One shared string can fill any number of cells, so the unzipped size does not bound this.
  const characters = sheet.rows.flatMap(({ cells }) => cells).reduce((sum, cell) => sum + cell.length, 0)
  if (characters > manifestLimits.unpackedBytes) throw new ProblemError(tooLarge(context.name, true))
  context.notes.push(...sheet.notes)
  return { rows: sheet.rows }
}
