import { truncate } from '#core/base/text.ts'

/** Control characters, and the marks that hide or reorder text. */
const unsafe = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu

/** A stranger's text as one short line that is safe to print in a terminal. */
export function printable(text: string, characters = 120): string {
  return truncate(text, characters).replace(unsafe, (mark) => `\\u{${mark.codePointAt(0)?.toString(16)}}`)
}
