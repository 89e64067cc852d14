import { type Problem, ProblemError } from '#core/base/problem.ts'

const again = 'Ask for another copy, or download the proof again.'

const proofProblems = {
  'proof-not-one': {
    what: 'This is not a proof.',
    why: 'A proof is a zip with a file named proof.json in it.',
    how: 'Choose the zip that Download proof gave.',
  },
  'proof-damaged': {
    what: 'This proof is damaged or incomplete.',
    why: 'It cannot be read, so it shows nothing.',
    how: again,
  },
  'proof-too-large': {
    what: 'This archive holds more than a proof can.',
    why: 'It has too many files, or one that is too large or too deeply nested, so it was not opened.',
    how: again,
  },
  'proof-too-compressed': {
    what: 'This archive unpacks to far more than its size.',
    why: 'No proof does, and unpacking it could stall this device.',
    how: 'If you zipped it yourself, leave the original out, and give that as a file of its own.',
  },
  'proof-has-more': {
    what: 'This archive holds a file that is no part of its proof.',
    why: 'Whoever unpacks it could take that file for evidence.',
    how: 'Use the zip as it was downloaded, and give your own copy of the work as a file of its own.',
  },
  'proof-newer': {
    what: 'This proof is of a later version.',
    why: 'This checker cannot tell what it shows.',
    how: 'Check it with a newer Colophon.',
  },
  'registration-not-found': {
    what: 'The transaction that registered this work cannot be found.',
    why: 'This network connection may not keep blocks that old.',
    how: 'Choose another on the Status page, and try again.',
  },
} satisfies Record<string, Omit<Problem, 'code'>>

export function proofError(code: keyof typeof proofProblems, cause?: unknown): ProblemError {
  return new ProblemError({ code, ...proofProblems[code] }, { cause })
}
