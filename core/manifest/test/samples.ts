import { readManifest } from '#core/manifest/read-manifest.ts'
import { zip } from './zip.ts'

export const read = async (content, choices = {}, paths = []) =>
  readManifest(
    { name: 'catalog', bytes: typeof content === 'string' ? Buffer.from(content) : await content },
    choices,
    paths,
  )

/** The header and then the rows. */
export async function readCells(content, choices = {}, paths = []) {
  const { value, problem } = await read(content, choices, paths)
  if (problem) throw new Error(problem.what)
  return [value.columns, ...value.rows.map(({ cells }) => cells)]
}

const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`

export const row = (...cells) =>
  `<row>${cells.map((cell) => (cell.startsWith('<') ? cell : text(cell))).join('')}</row>`

const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
const relations = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships'

/** `formats` are numbers of built-in formats or codes, and become the styles from 1 on. */
export function workbook(sheets, { strings = '', formats = [], properties = '', after = '' } = {}) {
  const names = Object.keys(sheets)
  const link = (id, type, target) =>
    `<Relationship Id="${id}" Type="${relations}/${type}" Target="${target}"/>`
  const parts = {
    'xl/workbook.xml': `<workbook ${main} xmlns:r="${relations}"><workbookPr ${properties}/><sheets>${names
      .map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="r${at}"/>`)
      .join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${names
      .map((_, at) => link(`r${at}`, 'worksheet', `worksheets/sheet${at + 1}.xml`))
      .join(
        '',
      )}${link('s', 'sharedStrings', 'sharedStrings.xml')}${link('t', 'styles', '/xl/styles.xml')}</Relationships>`,
    'xl/sharedStrings.xml': `<sst ${main}>${strings}</sst>`,
    'xl/styles.xml': `<styleSheet ${main}><numFmts>${formats
      .map((code, at) =>
        typeof code === 'string' ? `<numFmt numFmtId="${164 + at}" formatCode='${code}'/>` : '',
      )
      .join('')}</numFmts><cellStyleXfs><xf numFmtId="9"/></cellStyleXfs><cellXfs><xf numFmtId="0"/>${formats
      .map((code, at) => `<xf numFmtId="${typeof code === 'string' ? 164 + at : code}"/>`)
      .join('')}</cellXfs></styleSheet>`,
  }
  names.forEach((name, at) => {
    parts[`xl/worksheets/sheet${at + 1}.xml`] =
      `<worksheet ${main}><sheetData>${sheets[name]}</sheetData>${after}</worksheet>`
  })
  return zip(parts, 6)
}
