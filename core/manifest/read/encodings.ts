/** More common ones come first, and so win a tie. */
export const codePages: Record<string, string> = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  macintosh: 'Western European, Mac',
  'windows-1254': 'Turkish',
  'windows-1257': 'Baltic',
  'windows-1253': 'Greek',
  shift_jis: 'Japanese',
  'euc-kr': 'Korean',
  gb18030: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-874': 'Thai',
  'windows-1258': 'Vietnamese',
  ibm850: 'Western European, DOS',
  ibm866: 'Cyrillic, DOS',
}

/** Excel writes it for "CSV (MS-DOS)", and browsers have no decoder for it. */
const ibm850 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐' +
  '└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0'

/** Undefined when the bytes cannot be in that encoding. */
export function decode(bytes: Uint8Array, encoding: string): string | undefined {
  if (encoding === 'ibm850') {
    const units = Uint16Array.from(bytes, (byte) => (byte < 128 ? byte : ibm850.charCodeAt(byte - 128)))
    return new TextDecoder('utf-16le').decode(units)
  }
  try {
    const decoder = new TextDecoder(encoding, { fatal: true })
    // Unless it streams, Node 20 reads windows-1252 as Latin-1, which has no € and no curly quotes.
    return decoder.decode(bytes, { stream: true }) + decoder.decode()
  } catch {
    return undefined
  }
}

/**
 * Sequences that are rare in real text and common after decoding with the wrong code page. A manifest has too
 * few words for chardet (it reads a Cyrillic or Japanese title as Latin) and for jschardet (it reads "Größe" as
 * Icelandic Mac text, and adds over 1 MB).
 */
const unlikelyPatterns = [
  /\p{sc=Latin}(?=[^\P{L}\p{sc=Latin}])|[^\P{L}\p{sc=Latin}](?=\p{sc=Latin})/gu,
  /[^\P{sc=Latin}a-zA-Z](?=[^\P{sc=Latin}a-zA-Z]{2})/gu,
  /\p{Ll}(?=[^\P{Lu}A-Z])|[^\P{Ll}a-z](?=\p{Lu})/gu,
  /\p{L}(?=[^\p{ASCII}\p{L}\p{M}\s’–—…·、。，]\p{L})/gu,
  /[^\p{ASCII}\p{L}\p{M}\s‘’“”„«»–—…€£©®™°×·¿¡、。，「」]/gu,
  /\p{sc=Hangul}(?=\p{sc=Han})|\p{sc=Han}(?=\p{sc=Hangul})/gu,
  /[\uff61-\uff9fƒˆ]|(?<!\p{L})\p{M}/gu,
]

export function countUnlikely(text: string): number {
  return unlikelyPatterns.reduce((sum, pattern) => sum + (text.match(pattern)?.length ?? 0), 0)
}
