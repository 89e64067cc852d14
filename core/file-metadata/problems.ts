import type { Problem } from '#core/base/problem.ts'

/** `subject` begins a sentence, such as "This photo". */
export const locationEmbedded = (subject: string): Problem => ({
  code: 'location-embedded',
  what: `${subject} records where it was taken.`,
  why: 'Anyone who downloads it can read the GPS position, which may be your home, and it cannot be taken back.',
  how: 'Use a copy without it, or go on if the place is no secret. The picture and your own file stay as they are.',
})

export const locationNotRemoved = (subject: string): Problem => ({
  code: 'location-not-removed',
  what: `${subject} still records where it was taken.`,
  why: 'Colophon could not make a copy that it is sure has no GPS position.',
  how: 'Export it from your photo app with the location turned off, and choose that file instead.',
})

export const parametersEmbedded: Problem = {
  code: 'parameters-embedded',
  what: 'The file itself still holds its prompt and settings.',
  why: 'The note is left out of the record, but anyone who downloads the PNG can read them there.',
  how: 'Use a copy without them, or go on if they are no secret. The picture stays as it is.',
}

export const parametersNotRemoved: Problem = {
  code: 'parameters-not-removed',
  what: 'The file still holds its prompt and settings.',
  why: 'Colophon could not make a copy that it is sure is free of them.',
  how: 'Export the picture without metadata, and choose that file instead.',
}
