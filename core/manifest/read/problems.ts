import { formatBytes, plural } from '#core/base/format.ts'
import type { Problem } from '#core/base/problem.ts'
import { batchLimits, manifestLimits } from '#core/manifest/manifest.ts'
import { quote } from '#core/manifest/row-problems.ts'

export const tooLarge = (name: string, isUnpacked = false): Problem => ({
  code: 'manifest-too-large',
  what: `${quote(name)} is too large for a manifest.`,
  why: isUnpacked
    ? `Colophon reads workbooks that unpack to at most ${formatBytes(manifestLimits.unpackedBytes)}.`
    : `Colophon reads manifests of up to ${formatBytes(batchLimits.manifestBytes)}.`,
  how: 'Save only the sheet with your works, as CSV, or divide it.',
})

export const tooManyRows = (name: string): Problem => ({
  code: 'manifest-too-many-rows',
  what: `${quote(name)} has more than ${plural(batchLimits.works, 'row')}.`,
  why: `A batch holds up to ${plural(batchLimits.works, 'work')}.`,
  how: 'Divide the catalog, and register one part after another.',
})

export const tooManyColumns = (name: string): Problem => ({
  code: 'manifest-too-many-columns',
  what: `${quote(name)} has cells beyond column ${manifestLimits.columns}.`,
  why: 'That is far more than a work’s record can hold.',
  how: 'Keep one work to a row, and delete the columns that you do not need.',
})

export const noRows = (name: string): Problem => ({
  code: 'manifest-empty',
  what: `${quote(name)} lists no works.`,
  why: 'A manifest has a header, and under it one row for each work.',
  how: 'Fill it in and save it again, or go on without a manifest.',
})

const kinds = {
  'old-excel': 'is an old Excel file, or has a password',
  ods: 'is an OpenDocument file',
  numbers: 'is a Numbers file',
  damaged: 'is damaged or incomplete',
  other: 'is not a table that Colophon can read',
}

export const notATable = (name: string, kind: keyof typeof kinds = 'other'): Problem => ({
  code: 'manifest-unreadable',
  what: `${quote(name)} ${kinds[kind]}.`,
  why: 'A manifest must be CSV, TSV, xlsx or JSON.',
  how:
    kind === 'numbers'
      ? 'In Numbers, choose File, Export To, and then Excel or CSV.'
      : 'Open it in your spreadsheet program, and save it as xlsx with no password, or as CSV UTF-8.',
})

export const jsonBroken = (name: string, line?: number): Problem => ({
  code: 'manifest-json-broken',
  what: `${quote(name)} is not valid JSON${line ? `, near line ${line}` : ''}.`,
  why: 'Reading on past a mistake could lose works or mix them up.',
  how: 'Look for a missing comma, bracket or double quote, or export it again.',
})

export const jsonShape = (name: string): Problem => ({
  code: 'manifest-json-shape',
  what: `${quote(name)} is JSON, but not a list of works.`,
  why: 'Colophon cannot tell which part describes which file.',
  how: 'Write it as [{ "file": "dawn.jpg", "title": "Dawn" }], or go on without a manifest.',
})

export const whichCodePage: Problem = {
  code: 'manifest-which-letters',
  what: 'Which of these is spelled correctly?',
  why: 'The manifest does not say which alphabet it was saved in, and the wrong one would garble your titles for good.',
  how: 'Choose one. If none is right, save the manifest as CSV UTF-8 or xlsx.',
}

export const whichSheet = (part: 'sheet' | 'list'): Problem => ({
  code: 'manifest-which-sheet',
  what: `Which ${part} has your works?`,
  why: 'The manifest has several, and a batch reads one.',
  how: 'Choose one. You can register the others afterwards.',
})

export const whichQuotes = (line: number): Problem => ({
  code: 'manifest-which-quotes',
  what: `Does row ${line} hold one work or several?`,
  why: 'A quotation mark opens there and closes on a later line, and the lines that it spans each name a file.',
  how: 'Choose how to read them.',
})

export const whichOverflow = (rows: string): Problem => ({
  code: 'manifest-which-cells',
  what: `${rows}: there are more cells than the header has columns.`,
  why: 'A comma or semicolon in the text may have cut a cell in two, which moves the rest into the wrong columns.',
  how: 'Say where the extra cells belong, or put the text in double quotes and save again.',
})

export const whichNumber = (cell: string, line: number): Problem => ({
  code: 'manifest-which-number',
  what: `How much is the fee ${quote(cell)} in row ${line}?`,
  why: 'Some countries mark decimals that way and others thousands, and a fee cannot be changed later.',
  how: 'Choose one. It applies to every fee that is written like this.',
})

export const whichRoyalty = (cell: string, line: number): Problem => ({
  code: 'manifest-which-royalty',
  what: `How much is the royalty ${quote(cell)} in row ${line}?`,
  why: 'Spreadsheets keep 10% as 0.1, and no royalty here has a percent sign or is above 1.',
  how: 'Choose one. It applies to the whole column.',
})
