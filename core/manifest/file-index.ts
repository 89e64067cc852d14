import { distance } from 'fastest-levenshtein'
import { removeGuards } from './formulas.ts'
import { isSystemFile } from './paths.ts'

export type FileIndex = {
  /** Without litter. */
  paths: string[]
  /** The paths that a cell may mean: one when it is clear. */
  match(cell: string): string[]
  /** The paths that it nearly means, nearest first. */
  suggest(cell: string): string[]
}

/** `parts` runs from the file's name up through its folders. */
type Entry = { path: string; parts: string[]; outline: string }

const longestPath = 4096
const keptSuggestions = 50

export function isWebAddress(cell: string): boolean {
  return /^(?!file:)([a-z][a-z\d+.-]+:\/\/|data:\w+\/)/i.test(cell)
}

const splitPath = (path: string): string[] =>
  path
    .normalize()
    .split(/[\\/]/)
    .map((part) => part.replace(/\s+/g, ' ').trim())
    .filter((part) => !['', '.', '..'].includes(part))
    .reverse()

const toParts = (path: string): string[] => splitPath(path.toLowerCase())

const toStem = (name: string): string => name.replace(/(?<=.)\.\w{1,8}$/, '')

/** A name without its extension, accents or punctuation. */
function toOutline(name = ''): string {
  const stem = toStem(name)
  return stem.normalize('NFKD').replace(/[^\p{L}\p{N}]/gu, '') || stem
}

function decodePercents(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

/** As typed comes first, since a file may really be called `50%25.png`. */
function listSpellings(cell: string): string[] {
  const bare = cell.trim().replace(/^["“'](.+)["”']$/, '$1')
  return [...new Set([cell, bare, removeGuards(cell), decodePercents(bare)])]
}

function keepBest(entries: Entry[], score: (entry: Entry) => number): Entry[] {
  const scores = entries.map(score)
  const best = Math.max(...scores)
  return entries.filter((_, index) => scores[index] === best)
}

/** Among files of the right name, those whose folders and then whose letter case agree best. */
function narrow(named: Entry[], spelling: string): Entry[] {
  const parts = toParts(spelling)
  const countShared = (entry: Entry): number => {
    let shared = 1
    while (shared < parts.length && parts[shared] === entry.parts[shared]) shared++
    return shared
  }
  // Neither another computer's folders nor the dropped folder's own name need agree, but
  // `2023/a.png` is not `photos/2024/a.png`.
  const isAbsolute = /^([\\/~]|[a-z]:|file:)/i.test(spelling)
  const possible = keepBest(named, countShared).filter(
    (entry) => isAbsolute || countShared(entry) >= Math.min(parts.length, entry.parts.length - 1),
  )
  const [first] = possible
  if (!first || possible.length === 1) return possible
  // Case tells apart only paths that differ in nothing else.
  if (possible.some((entry) => entry.parts.some((part, index) => part !== first.parts[index])))
    return possible
  const typed = splitPath(spelling)
  return keepBest(possible, ({ path }) => splitPath(path).filter((part, at) => part === typed[at]).length)
}

function findNear(entries: Entry[], cell: string): string[] {
  const address = isWebAddress(cell) ? cell.replace(/[?#].*/s, '') : cell
  const wanted = toOutline(toParts(decodePercents(address))[0])
  if (!wanted) return []
  const reach = wanted.length < 4 ? 1 : wanted.length < 12 ? 2 : 3
  const byDistance = Array.from({ length: reach + 2 }, (): string[] => [])
  for (const { path, outline } of entries) {
    const edits = Math.abs(outline.length - wanted.length) > reach ? reach + 1 : distance(wanted, outline)
    const [short, long] = outline.length < wanted.length ? [outline, wanted] : [wanted, outline]
    // Last come the likes of `dawn final.png` for `dawn.png`.
    if (edits <= reach || (short.length >= 4 && long.startsWith(short)))
      byDistance[Math.min(edits, reach + 1)]?.push(path)
  }
  return byDistance.flatMap((paths) => paths.slice(0, keptSuggestions)).slice(0, keptSuggestions)
}

function remember(find: (cell: string) => string[]): (cell: string) => string[] {
  const known = new Map<string, string[]>()
  return (cell) => {
    const found = known.get(cell) ?? (cell.length > longestPath ? [] : find(cell))
    known.set(cell, found)
    return found
  }
}

function createIndex(dropped: string[]): FileIndex {
  const exact = new Set(dropped.filter((path) => !isSystemFile(path)))
  const entries = [...exact].map((path) => ({
    path,
    parts: toParts(path),
    outline: toOutline(toParts(path)[0]),
  }))
  const [byName, byStem] = [(name: string) => name, toStem].map((toKey) => {
    const groups = new Map<string, Entry[]>()
    for (const entry of entries) {
      const key = toKey(entry.parts[0] ?? '')
      if (!groups.get(key)?.push(entry)) groups.set(key, [entry])
    }
    return groups
  })

  function match(cell: string): string[] {
    if (exact.has(cell)) return [cell]
    if (isWebAddress(cell.trim())) return []
    for (const groups of [byName, byStem])
      for (const spelling of listSpellings(cell)) {
        const found = narrow(groups?.get(toParts(spelling)[0] ?? '') ?? [], spelling)
        if (found.length > 0) return found.map(({ path }) => path)
      }
    return []
  }
  return { paths: [...exact], match: remember(match), suggest: remember((cell) => findNear(entries, cell)) }
}

const indexes = new WeakMap<string[], FileIndex>()

/** Kept with its answers for as long as the array is, because rows are checked again at every edit. */
export function indexFiles(paths: string[]): FileIndex {
  const index = indexes.get(paths) ?? createIndex(paths)
  indexes.set(paths, index)
  return index
}
