import { type FileEntry, Uint8ArrayReader, ZipReader } from '@zip.js/zip.js/lib/zip-core.js'
import { ProblemError } from '#core/base/problem.ts'
import { manifestLimits } from '#core/manifest/manifest.ts'
import { notATable, tooLarge } from './problems.ts'

/** Returns the XML at a path, once. Otherwise a small workbook could list one large sheet many times. */
export type TakePart = (path: string) => Promise<string | undefined>

const normalizePath = (path: string): string => path.replaceAll('\\', '/').replace(/^\//, '').toLowerCase()

export async function unzipWorkbook(bytes: Uint8Array, fileName: string): Promise<TakePart> {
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
