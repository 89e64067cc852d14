import { distance } from 'fastest-levenshtein'
import { unescapeFormulas } from './escape-formulas.ts'
import { isSystemFile } from './paths.ts'

export type FileIndex = {
  /** Without system files. */
  paths: string[]
  /** The paths that a cell may refer to. More than one means that it is ambiguous. */
  match(cell: string): string[]
  /** Paths with a similar name, closest first. */
  suggest(cell: string): string[]
}

/** `parts` is the path in reverse: the file's name, then its folders. */
type IndexedFile = { path: string; parts: string[]; searchKey: string }

const maxPathLength = 4096
const maxSuggestions = 50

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
function toSearchKey(name = ''): string {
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

/** The cell as typed comes first, since a file may really be called `50%25.png`. */
function listSpellings(cell: string): string[] {
  const unquoted = cell.trim().replace(/^["“'](.+)["”']$/, '$1')
  return [...new Set([cell, unquoted, unescapeFormulas(cell), decodePercents(unquoted)])]
}

function keepBest(files: IndexedFile[], score: (file: IndexedFile) => number): IndexedFile[] {
  const scores = files.map(score)
  const best = Math.max(...scores)
  return files.filter((_, index) => scores[index] === best)
}

/** Among files with the right name, those whose folders match best, and then their letter case. */
function pickByFolderAndCase(named: IndexedFile[], spelling: string): IndexedFile[] {
  const parts = toParts(spelling)
  const countShared = (file: IndexedFile): number => {
    let shared = 1
    while (shared < parts.length && parts[shared] === file.parts[shared]) shared++
    return shared
  }
  // An absolute path from another computer need not match, and neither need the dropped folder's own name. But
  // `2023/a.png` is not `photos/2024/a.png`.
  const isAbsolute = /^([\\/~]|[a-z]:|file:)/i.test(spelling)
  const possible = keepBest(named, countShared).filter(
    (file) => isAbsolute || countShared(file) >= Math.min(parts.length, file.parts.length - 1),
  )
  const [first] = possible
  if (!first || possible.length === 1) return possible
  // Letter case decides only between paths that are otherwise equal.
  if (possible.some((file) => file.parts.some((part, index) => part !== first.parts[index]))) return possible
  const typed = splitPath(spelling)
  return keepBest(possible, ({ path }) => splitPath(path).filter((part, at) => part === typed[at]).length)
}

function findSimilar(files: IndexedFile[], cell: string): string[] {
  const address = isWebAddress(cell) ? cell.replace(/[?#].*/s, '') : cell
  const wanted = toSearchKey(toParts(decodePercents(address))[0])
  if (!wanted) return []
  const maxEdits = wanted.length < 4 ? 1 : wanted.length < 12 ? 2 : 3
  const byDistance = Array.from({ length: maxEdits + 2 }, (): string[] => [])
  for (const { path, searchKey } of files) {
    const edits =
      Math.abs(searchKey.length - wanted.length) > maxEdits ? maxEdits + 1 : distance(wanted, searchKey)
    const [short, long] = searchKey.length < wanted.length ? [searchKey, wanted] : [wanted, searchKey]
    // Prefix matches, such as `dawn final.png` for `dawn.png`, come last.
    if (edits <= maxEdits || (short.length >= 4 && long.startsWith(short)))
      byDistance[Math.min(edits, maxEdits + 1)]?.push(path)
  }
  return byDistance.flatMap((paths) => paths.slice(0, maxSuggestions)).slice(0, maxSuggestions)
}

function memoize(find: (cell: string) => string[]): (cell: string) => string[] {
  const cache = new Map<string, string[]>()
  return (cell) => {
    const found = cache.get(cell) ?? (cell.length > maxPathLength ? [] : find(cell))
    cache.set(cell, found)
    return found
  }
}

function createIndex(dropped: string[]): FileIndex {
  const exact = new Set(dropped.filter((path) => !isSystemFile(path)))
  const files = [...exact].map((path) => ({
    path,
    parts: toParts(path),
    searchKey: toSearchKey(toParts(path)[0]),
  }))
  const [byName, byStem] = [(name: string) => name, toStem].map((toKey) => {
    const groups = new Map<string, IndexedFile[]>()
    for (const file of files) {
      const key = toKey(file.parts[0] ?? '')
      if (!groups.get(key)?.push(file)) groups.set(key, [file])
    }
    return groups
  })

  function match(cell: string): string[] {
    if (exact.has(cell)) return [cell]
    if (isWebAddress(cell.trim())) return []
    for (const groups of [byName, byStem])
      for (const spelling of listSpellings(cell)) {
        const found = pickByFolderAndCase(groups?.get(toParts(spelling)[0] ?? '') ?? [], spelling)
        if (found.length > 0) return found.map(({ path }) => path)
      }
    return []
  }
  return { paths: [...exact], match: memoize(match), suggest: memoize((cell) => findSimilar(files, cell)) }
}

const indexes = new WeakMap<string[], FileIndex>()

/** Cached by array, because rows are checked again after every edit. */
export function indexFiles(paths: string[]): FileIndex {
  const index = indexes.get(paths) ?? createIndex(paths)
  indexes.set(paths, index)
  return index
}
