import { ProblemError, type Result } from '#core/base/problem.ts'
import { batchLimits, type Choices, type Table } from './manifest.ts'
import { createFileNameTest } from './paths.ts'
import { normalizeAmounts } from './read/amounts.ts'
import type { Grid, ReadContext } from './read/context.ts'
import { decodeText } from './read/decode-text.ts'
import { notATable, tooLarge } from './read/problems.ts'
import { readCsv } from './read/read-csv.ts'
import { isJson, readJson } from './read/read-json.ts'
import { toTable } from './read/to-table.ts'

async function readGrid(bytes: Uint8Array, context: ReadContext): Promise<Grid> {
  const start = String.fromCharCode(...bytes.subarray(0, 5))
  if (start.startsWith('PK\x03\x04')) return (await import('./read/read-xlsx.ts')).readXlsx(bytes, context)
  // The container of .xls, and of any workbook that has a password.
  if (start.startsWith('\xd0\xcf\x11\xe0')) throw new ProblemError(notATable(context.name, 'old-excel'))
  if (start === '%PDF-' || start === '{\\rtf') throw new ProblemError(notATable(context.name))

  const text = decodeText(bytes, context)
  if (/^\s*<(\?xml|!doctype|html|table)/i.test(text)) throw new ProblemError(notATable(context.name))
  return isJson(text) ? readJson(text, context) : readCsv(text, context)
}

/** Detects the format from the bytes. `name` is for messages. `paths` helps to guess the header and encoding. */
export async function readManifest(
  { name, bytes }: { name: string; bytes: Uint8Array },
  choices: Choices,
  paths: string[],
): Promise<Result<Table>> {
  if (bytes.length > batchLimits.manifestBytes) return { problem: tooLarge(name) }
  const isFileName = createFileNameTest(paths)
  const context: ReadContext = { name, choices, paths, isFileName, notes: [], questions: [] }
  try {
    const table = toTable(await readGrid(bytes, context), context)
    normalizeAmounts(table, context)
    return { value: { ...table, notes: context.notes, questions: context.questions } }
  } catch (error) {
    if (error instanceof ProblemError) return { problem: error.problem }
    throw error
  }
}
