import { Unzip, UnzipInflate } from 'fflate'
import { ProblemError } from '#core/base/problem.ts'
import { manifestLimits } from '#core/manifest/manifest.ts'
import { notATable, tooLarge } from './problems.ts'

/** Deflate packs about 1,000 to 1 at best, so one step cannot overshoot the limit by more than 8 MiB. */
const step = 8192

const isNeeded = (part: string): boolean =>
  /^xl\/.*\.(xml|rels)$/.test(part) &&
  !/^xl\/(theme|drawings|charts|pivot|externallinks|calcchain|comments)/.test(part)

/**
 * The text of a workbook's parts, by their names in lower case. It counts the bytes that come out, since the sizes
 * that a zip declares can lie.
 */
export function unzipParts(bytes: Uint8Array, name: string): Map<string, string> {
  const parts = new Map<string, string>()
  const names = new Set<string>()
  let unpacked = 0
  let unfinished = 0

  const unzip = new Unzip((file) => {
    const part = file.name.replaceAll('\\', '/').replace(/^\//, '').toLowerCase()
    names.add(part)
    if (!isNeeded(part)) return
    const decoder = new TextDecoder()
    let text = ''
    unfinished++
    file.ondata = (error, chunk, isLast) => {
      if (error) throw error
      unpacked += chunk.length
      if (unpacked > manifestLimits.unpackedBytes) throw new ProblemError(tooLarge(name, true))
      text += decoder.decode(chunk, { stream: !isLast })
      if (!isLast) return
      parts.set(part, text)
      unfinished--
    }
    file.start()
  })
  unzip.register(UnzipInflate)
  for (let at = 0; at < bytes.length; at += step)
    unzip.push(bytes.subarray(at, at + step), at + step >= bytes.length)

  // Cut short between two parts, a workbook could lack its styles, and then 10% would read as 0.1.
  const hasEnd = String.fromCharCode(...bytes.subarray(-4096)).includes('PK\x05\x06')
  if (unfinished > 0 || !hasEnd) throw new ProblemError(notATable(name, 'damaged'))
  if (parts.has('xl/workbook.xml')) return parts
  if (names.has('content.xml')) throw new ProblemError(notATable(name, 'ods'))
  throw new ProblemError(
    notATable(name, [...names].some((part) => part.endsWith('.iwa')) ? 'numbers' : 'other'),
  )
}
