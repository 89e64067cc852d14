const invisible = /[\p{White_Space}\p{Default_Ignorable_Code_Point}\p{Cc}]/gu
/** Control characters but tab and newline, and the overrides that can make text read backwards. */
const unprintable = /[^\P{Cc}\t\n]|[\u202a-\u202e\u2066-\u2069]/gu

function isBlank(text: string): boolean {
  return text.replace(invisible, '') === ''
}

/** Counts code points, as a person would count an emoji or a rare ideograph once. */
export function countCharacters(text: string): number {
  return [...text].length
}

export function tidyParagraphs(text: string): string {
  const tidy = text.normalize('NFC').replace(/\r\n?/g, '\n').replace(unprintable, '').trim()
  return isBlank(tidy) ? '' : tidy
}

export function tidyLine(text: string): string {
  return tidyParagraphs(text).replace(/[ \t\n]+/g, ' ')
}

export function truncate(text: string, characters: number): string {
  if (text.length <= characters) return text
  const kept = [...text.slice(0, characters * 2 + 1)]
  return kept.length <= characters ? text : `${kept.slice(0, characters - 1).join('')}…`
}
