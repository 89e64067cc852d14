import { fileTypeFromBuffer } from 'file-type'

/** How much of a file `detectType` needs. */
export const headBytes = 256 * 1024

/** The media type of a file of `size` bytes that starts with `head`. The file's name is ignored. */
export async function detectType(head: Uint8Array, size: number): Promise<string> {
  const known = (await fileTypeFromBuffer(head).catch(() => undefined))?.mime
  const text = toText(head)
  if (text === undefined) return known ?? 'application/octet-stream'

  const root = rootElement(text)
  if (root === 'svg') return 'image/svg+xml'
  if (root && ['html', 'head', 'body', 'script'].includes(root)) return 'text/html; charset=utf-8'
  if (/^\s*<!doctype html/i.test(text)) return 'text/html; charset=utf-8'
  if (/^\s*[[{]/.test(text) && (head.length < size ? /^[\s[]*\{\s*"/.test(text) : isJson(text))) {
    return 'application/json'
  }
  // Some signatures are two letters, and a story that opens with "BMW" is not a bitmap.
  return known && /^text\/|\/(pdf|rtf|xml|eps|postscript)$/.test(known) ? known : 'text/plain; charset=utf-8'
}

function toText(head: Uint8Array): string | undefined {
  if (head.some((byte) => byte < 0x09 || (byte > 0x0d && byte < 0x20 && byte !== 0x1b))) return undefined
  try {
    // As a stream, because the head may end in the middle of a character.
    return new TextDecoder('utf-8', { fatal: true }).decode(head, { stream: true })
  } catch {
    return undefined
  }
}

/** The first element of a markup document, past its declaration, doctype and comments. */
function rootElement(text: string): string | undefined {
  const prolog = /\s*(?:<!--[\s\S]*?-->|<[?!][^<>]*(?:>|(?=<))|\]\s*>)/y
  let at = 0
  while (prolog.test(text)) at = prolog.lastIndex
  return /^\s*<([a-z]+)[\s/>]/i.exec(text.slice(at))?.[1]?.toLowerCase()
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text)
    return true
  } catch {
    return false
  }
}
