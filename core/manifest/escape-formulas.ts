// A spreadsheet that splits on semicolons or tabs ignores quotes in the middle of its cell, so a formula can
// start after any separator. The `escapeFormulae` of papaparse checks only the start of a cell, and misses
// `x;@y`.
const cellStart = String.raw`(^|[,;\t\r\n])`
const formula = String.raw`(?=(?:(?![\t\r\n])[\s\p{C}"])*[=+\-@＝＋－＠])`

const unescaped = new RegExp(cellStart + formula, 'gu')
const escaped = new RegExp(`${cellStart}'${formula}`, 'gu')

/** Puts an apostrophe before anything that a spreadsheet could run as a formula. */
export function escapeFormulas(text: string): string {
  // Some programs skip a leading tab or line break, and others act on it.
  return text.replace(/^[\t\r\n]/, "'$&").replace(unescaped, "$1'")
}

export function unescapeFormulas(text: string): string {
  return text.replace(escaped, '$1')
}
