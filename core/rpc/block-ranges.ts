/** Block numbers, both included. */
export type Range = readonly [from: number, to: number]

/** The same blocks as the fewest ranges, oldest first. */
export function mergeRanges(ranges: readonly Range[]): Range[] {
  const merged: [number, number][] = []
  for (const [from, to] of ranges.toSorted(([a], [b]) => a - b)) {
    const last = merged.at(-1)
    if (last && from <= last[1] + 1) last[1] = Math.max(last[1], to)
    else if (from <= to) merged.push([from, to])
  }
  return merged
}

/** The parts of `whole` that `covered` leaves out, newest first. */
export function findGaps(whole: Range, covered: readonly Range[]): Range[] {
  const gaps: Range[] = []
  let next = whole[0]
  for (const [from, to] of mergeRanges(covered)) {
    gaps.unshift([next, Math.min(from - 1, whole[1])])
    next = Math.max(next, to + 1)
  }
  return [[next, whole[1]] as const, ...gaps].filter(([from, to]) => from <= to)
}

export function countBlocks(ranges: readonly Range[]): number {
  return ranges.reduce((sum, [from, to]) => sum + to - from + 1, 0)
}
