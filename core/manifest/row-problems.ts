import { plural } from '#core/base/format.ts'
import type { Problem } from '#core/base/problem.ts'
import { truncate } from '#core/base/text.ts'
import { traitLimits } from '#core/work/link-and-traits.ts'
import { rowLimits } from './manifest.ts'

export const quote = (text: string): string => `“${truncate(text, 80)}”`

export const fileUnnamed: Problem = {
  code: 'file-without-row',
  what: 'No row names this file.',
  why: 'It will not be registered.',
  how: 'Add it as a work, or correct the row that was meant for it.',
}

export const fileCellEmpty: Problem = {
  code: 'row-file-empty',
  what: 'This row names no file.',
  why: 'Files are matched by name and never by their order, so that no work gets another’s title.',
  how: 'Type the name of its file, or leave the row out.',
}

export const fileNotFound = (cell: string): Problem => ({
  code: 'row-file-missing',
  what: `${quote(cell)} is not among your files.`,
  why: 'The work cannot be registered without it.',
  how: 'Correct the name, or add the file.',
})

export const fileAmbiguous = (cell: string, count: number): Problem => ({
  code: 'row-file-ambiguous',
  what: `${quote(cell)} could be any of ${count} files.`,
  why: 'Registering the wrong one cannot be undone.',
  how: 'Choose one, or give its folder and its extension.',
})

export const fileIsAddress = (cell: string): Problem => ({
  code: 'row-file-is-link',
  what: `${quote(cell)} is a link and not a file.`,
  why: 'Colophon registers files from your own computer, and fetches none.',
  how: 'Add the file itself, and put its name here.',
})

export const fileRepeated = (path: string, otherLine?: number): Problem => ({
  code: 'row-file-repeated',
  what: `${otherLine === undefined ? 'Another row' : `Row ${otherLine}`} also names ${quote(path)}.`,
  why: 'One file would get two records.',
  how: 'Correct one of the rows, or leave one out.',
})

export const tooManyExtras = (count: number): Problem => ({
  code: 'row-too-many-extras',
  what: `This row has ${count} extra files.`,
  why: `A work has room for ${rowLimits.extras}.`,
  how: 'Name fewer, or zip them into one.',
})

export const columnsDisagree = (values: string[]): Problem => ({
  code: 'row-columns-disagree',
  what: `Columns with the same meaning say ${values.slice(0, 3).map(quote).join(' and ')}.`,
  why: 'A work can have only one of them.',
  how: 'Choose one, or give one of the columns another meaning.',
})

export const formulaFailed = (cell: string): Problem => ({
  code: 'row-formula-failed',
  what: `A cell holds the spreadsheet error ${cell}.`,
  why: 'It would be published in place of what its formula was meant to give.',
  how: 'Mend the formula and save again, or type the value.',
})

export const linkInvalid = (cell: string): Problem => ({
  code: 'row-link-invalid',
  what: `${quote(cell)} is not a web address that can be published.`,
  why: 'People will follow it from the work’s page, and it cannot be changed later.',
  how: `Start it with https://, with no spaces or password and at most ${rowLimits.urlLength} characters.`,
})

export const tooManyTraits = (count: number): Problem => ({
  code: 'row-too-many-traits',
  what: `This row has ${count} traits.`,
  why: `The record has room for ${traitLimits.count}.`,
  how: 'Set the columns that you can do without to “Not used”.',
})

export const traitTooLong = (name: string, part: 'name' | 'value', limit: number): Problem => ({
  code: 'row-trait-too-long',
  what: `The ${part} of the trait ${quote(name)} is too long.`,
  why: `The record has room for ${plural(limit, 'character')} here.`,
  how: 'Shorten it in the manifest, or give its column another meaning.',
})

export const notYesOrNo = (cell: string): Problem => ({
  code: 'row-not-yes-or-no',
  what: `${quote(cell)} is neither yes nor no.`,
  why: 'It decides what others may do with your work, so Colophon will not guess.',
  how: 'Type yes or no, or leave it empty to use the answer for the whole batch.',
})

export const royaltyUnused: Problem = {
  code: 'row-royalty-unused',
  what: 'This row has a royalty that its license would never collect.',
  why: 'A royalty comes from remixes that earn money, so it needs both commercial use and derivatives.',
  how: 'Allow both, or clear the royalty.',
}

export const feeUnused: Problem = {
  code: 'row-fee-unused',
  what: 'This row has a fee that its license would never collect.',
  why: 'Only a license for commercial use has a price.',
  how: 'Allow commercial use, or clear the fee.',
}

export const royaltyNeeded: Problem = {
  code: 'row-royalty-needed',
  what: 'This row allows commercial remixes and has no royalty.',
  why: 'It is your share of what each remix earns, and it cannot be changed later.',
  how: 'Type a number from 0 to 100, such as 10 or 2.5.',
}
