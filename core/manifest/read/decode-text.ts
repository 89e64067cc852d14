import { ProblemError } from '#core/base/problem.ts'
import { truncate } from '#core/base/text.ts'
import { ask, type ReadContext } from './context.ts'
import { codePages, countOddities, decode } from './encodings.ts'
import { notATable, whichCodePage } from './problems.ts'

const sampleLength = 100_000

/** Commas, digits and line breaks are half zeros in UTF-16, whatever the language. */
function findUtf16(bytes: Uint8Array): string | undefined {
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

/** The words that a code page can change. */
function listWords(text: string): string[] {
  const words = text.normalize().split(/[^\P{ASCII}a-zA-Z]+/u)
  return [...new Set(words.filter((word) => /\P{ASCII}/u.test(word)))]
}

/** A few words that between them show the most letters. */
function preview(words: string[]): string {
  const seen = new Set<string>()
  const telling = words.filter((word) => {
    const before = seen.size
    for (const letter of word.match(/\P{ASCII}/gu) ?? []) seen.add(letter)
    return seen.size > before
  })
  return truncate(telling.join(' '), 80)
}

function splitLines(bytes: Uint8Array): Uint8Array[] {
  const lines: Uint8Array[] = []
  for (let start = 0; start < bytes.length; ) {
    // Past any number of rows that could be accepted, the rest is one piece.
    const end = (lines.length < 20_000 && bytes.indexOf(10, start) + 1) || bytes.length
    lines.push(bytes.subarray(start, end))
    start = end
  }
  return lines
}

function decodeLegacy(bytes: Uint8Array, lossy: string, context: ReadContext): string {
  // Rows added to a UTF-8 file by an older program leave it in two encodings.
  const isMixed = lossy.replace(/[\p{ASCII}\ufffd]+/gu, '').length > lossy.replace(/[^\ufffd]+/g, '').length
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf
  const body = bytes.subarray(hasMark ? 3 : 0)
  const pieces = (isMixed || hasMark ? splitLines(body) : [body]).map(
    (piece) => decode(piece, 'utf-8') ?? piece,
  )
  const inPaths = new Set(listWords(context.paths.join('/').toLowerCase()))

  const readings = Object.keys(codePages)
    .flatMap((page) => {
      const decoded = pieces.map((piece) => (typeof piece === 'string' ? piece : decode(piece, page)))
      const text = decoded.join('')
      return decoded.includes(undefined) || /[\x80-\x9f\ue000-\uf8ff]/.test(text) ? [] : { page, text }
    })
    .filter(({ text }, index, all) => all.findIndex((other) => other.text === text) === index)
    .map(({ page, text }) => {
      const start = Math.max(0, text.search(/\P{ASCII}/u) - 100)
      const words = listWords(text.slice(start, start + sampleLength))
      const evidence = words.filter((word) => inPaths.has(word.toLowerCase())).length
      return { page, text, words, evidence, oddities: countOddities(words.join(' ')) }
    })
    .sort((a, b) => b.evidence - a.evidence || a.oddities - b.oddities)

  const [best, second] = readings
  if (!best) throw new ProblemError(notATable(context.name))
  if (!second || best.evidence > second.evidence) return best.text
  const options = readings
    .filter(({ evidence }) => evidence === best.evidence)
    .filter(({ oddities }, index) => index < 3 || oddities <= best.oddities * 2)
    .map(({ page, words }) => ({ value: page, label: `${preview(words)} (${codePages[page]})` }))
  const answer = ask(context, { id: 'code-page', problem: whichCodePage, options })
  return (readings.find(({ page }) => page === answer) ?? best).text
}

/** The text, with every line ending as `\n`. */
export function decodeText(bytes: Uint8Array, context: ReadContext): string {
  const utf16 = findUtf16(bytes)
  const exact = decode(bytes, utf16 ?? 'utf-8')
  const rough = trimPadding(exact ?? new TextDecoder().decode(bytes))
  if ((utf16 && exact === undefined) || isBinary(rough)) throw new ProblemError(notATable(context.name))
  const text = exact === undefined ? trimPadding(decodeLegacy(bytes, rough, context)) : rough
  // A script that writes CRLF through Windows' text mode ends its lines with CR CR LF.
  return text.replace(/^\ufeff+/, '').replace(/\r\r\n|\r\n?/g, '\n')
}
