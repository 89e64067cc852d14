// A spreadsheet set to split on semicolons or tabs ignores quotes that open in the middle of its cell. So a
// formula can start after any separator, and not only where we meant a cell to start.
const cellStart = String.raw`(^|[,;\t\r\n])`
const formula = String.raw`(?=(?:(?![\t\r\n])[\s\p{C}"])*[=+\-@＝＋－＠])`

const unguarded = new RegExp(cellStart + formula, 'gu')
const guarded = new RegExp(`${cellStart}'${formula}`, 'gu')

/** Puts an apostrophe wherever a spreadsheet could take what follows for a formula. */
export function addGuards(text: string): string {
  // Some programs skip a leading tab or line break, and others act on it.
  return text.replace(/^[\t\r\n]/, "'$&").replace(unguarded, "$1'")
}

export function removeGuards(text: string): string {
  return text.replace(guarded, '$1')
}
