/** `end` is one past the last byte. */
export type Range = { start: number; end: number }

// Not range-parser: it answers 416 to a reversed range, and to a suffix that is longer than the file.
/** One range of a `Range` header. Several ranges or a malformed one are ignored, as RFC 9110 allows. */
export function parseRange(header: string | undefined, size: number): Range | 'unsatisfiable' | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/i.exec(header ?? '') ?? []
  if (!first && !last) return undefined
  if (first && last && Number(last) < Number(first)) return undefined
  const start = first ? Number(first) : Math.max(0, size - Number(last))
  const end = first && last ? Math.min(size, Number(last) + 1) : size
  return start < end ? { start, end } : 'unsatisfiable'
}
