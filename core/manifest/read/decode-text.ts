import { ProblemError } from '#core/base/problem.ts'
import { truncate } from '#core/base/text.ts'
import { ask, type ReadContext } from './context.ts'
import { codePages, countUnlikely, decode } from './encodings.ts'
import { notATable, whichCodePage } from './problems.ts'

const sampleLength = 100_000

/** In UTF-16, every comma, digit and line break has a zero byte, whatever the language. */
function detectUtf16(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'
  const head = bytes.subarray(0, 4096)
  const [even = 0, odd = 0] = [0, 1].map(
    (side) => head.filter((byte, at) => at % 2 === side && byte === 0 && head[at ^ 1]).length,
  )
  if (Math.max(even, odd) < Math.max(2, head.length / 100)) return undefined
  return odd > even ? 'utf-16le' : 'utf-16be'
}

/** Old programs end a file with Ctrl-Z, or pad it with zeros. */
function trimPadding(text: string): string {
  let end = text.length
  while (text[end - 1] === '\0' || text[end - 1] === '\x1a') end--
  return text.slice(0, end)
}

function isBinary(text: string): boolean {
  const sample = text.slice(0, sampleLength)
  const controls = sample.match(/[^\P{Cc}\t-\r\x80-\x9f]/gu)?.length ?? 0
  return text.includes('\0') || controls > Math.max(2, sample.length / 100)
}

/** The words with non-ASCII letters. Only these differ between code pages. */
function listWords(text: string): string[] {
  const words = text.normalize().split(/[^\P{ASCII}a-zA-Z]+/u)
  return [...new Set(words.filter((word) => /\P{ASCII}/u.test(word)))]
}

/** A few words that together show as many different letters as possible. */
function preview(words: string[]): string {
  const seen = new Set<string>()
  const examples = words.filter((word) => {
    const before = seen.size
    for (const letter of word.match(/\P{ASCII}/gu) ?? []) seen.add(letter)
    return seen.size > before
  })
  return truncate(examples.join(' '), 80)
}

function splitLines(bytes: Uint8Array): Uint8Array[] {
  const lines: Uint8Array[] = []
  for (let start = 0; start < bytes.length; ) {
    // Far beyond the row limit, the rest stays in one piece.
    const end = (lines.length < 20_000 && bytes.indexOf(10, start) + 1) || bytes.length
    lines.push(bytes.subarray(start, end))
    start = end
  }
  return lines
}

function decodeLegacy(bytes: Uint8Array, lossy: string, context: ReadContext): string {
  // Rows added to a UTF-8 file by an older program leave it in two encodings.
  const isMixed = lossy.replace(/[\p{ASCII}\ufffd]+/gu, '').length > lossy.replace(/[^\ufffd]+/g, '').length
  const hasBom = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf
  const body = bytes.subarray(hasBom ? 3 : 0)
  const pieces = (isMixed || hasBom ? splitLines(body) : [body]).map(
    (piece) => decode(piece, 'utf-8') ?? piece,
  )
  const pathWords = new Set(listWords(context.paths.join('/').toLowerCase()))

  const candidates = Object.keys(codePages)
    .flatMap((page) => {
      const decoded = pieces.map((piece) => (typeof piece === 'string' ? piece : decode(piece, page)))
      const text = decoded.join('')
      return decoded.includes(undefined) || /[\x80-\x9f\ue000-\uf8ff]/.test(text) ? [] : { page, text }
    })
    .filter(({ text }, index, all) => all.findIndex((other) => other.text === text) === index)
    .map(({ page, text }) => {
      const start = Math.max(0, text.search(/\P{ASCII}/u) - 100)
      const words = listWords(text.slice(start, start + sampleLength))
      const pathMatches = words.filter((word) => pathWords.has(word.toLowerCase())).length
      return { page, text, words, pathMatches, unlikely: countUnlikely(words.join(' ')) }
    })
    .sort((a, b) => b.pathMatches - a.pathMatches || a.unlikely - b.unlikely)

  const [best, second] = candidates
  if (!best) throw new ProblemError(notATable(context.name))
  if (!second || best.pathMatches > second.pathMatches) return best.text
  const options = candidates
    .filter(({ pathMatches }) => pathMatches === best.pathMatches)
    .filter(({ unlikely }, index) => index < 3 || unlikely <= best.unlikely * 2)
    .map(({ page, words }) => ({ value: page, label: `${preview(words)} (${codePages[page]})` }))
  const answer = ask(context, { id: 'code-page', problem: whichCodePage, options })
  return (candidates.find(({ page }) => page === answer) ?? best).text
}

/** Decodes the file, and turns every line ending into `\n`. */
export function decodeText(bytes: Uint8Array, context: ReadContext): string {
  const utf16 = detectUtf16(bytes)
  const exact = decode(bytes, utf16 ?? 'utf-8')
  const lossy = trimPadding(exact ?? new TextDecoder().decode(bytes))
  if ((utf16 && exact === undefined) || isBinary(lossy)) throw new ProblemError(notATable(context.name))
  const text = exact === undefined ? trimPadding(decodeLegacy(bytes, lossy, context)) : lossy
  // A script that writes CRLF through Windows' text mode ends its lines with CR CR LF.
  return text.replace(/^\ufeff+/, '').replace(/\r\r\n|\r\n?/g, '\n')
}
