import { type Problem, ProblemError, tellOperator } from '#core/base/problem.ts'

type Wording = Omit<Problem, 'code'>

const problems = {
  'uploader-unavailable': {
    what: 'The part of Colophon that handles files did not load.',
    why: 'Without it, your file cannot be read or stored.',
    how: 'Check your connection and try again. If that does not help, reload the page.',
  },
  'file-changed': {
    what: 'Your file has changed since you chose it, or can no longer be read.',
    why: 'What is stored must be exactly the file that you reviewed.',
    how: 'Finish saving it, then choose it again.',
  },
  'file-vanished': {
    what: 'Your file is no longer where you chose it from.',
    why: 'It was moved, renamed or deleted, or its drive was removed, so Colophon cannot read it.',
    how: 'Find the file and choose it again.',
  },
  'storage-unreachable': {
    what: 'The storage service is not answering.',
    why: 'Your files must be stored before they can be registered.',
    how: 'Check your connection, then try again. Parts that have arrived are not sent twice.',
  },
  'upload-stalled': {
    what: 'The upload has stopped moving.',
    why: 'Your files must be stored before they can be registered.',
    how: 'Check your connection, then try again. Parts that have arrived are not sent twice.',
  },
  'storage-refused': {
    what: 'The storage service turned the upload down.',
    why: 'Your files must be stored before they can be registered.',
    how: `Check that your device's clock is right, then try again. ${tellOperator}`,
  },
  'storage-full': {
    what: 'This site has no room left with its storage service.',
    why: 'Nobody can store a file here until it has.',
    how: 'Tell the people who run this site, and try again later.',
  },
  'storage-not-imported': {
    what: 'The storage service took your file, but did not give it the right address.',
    why: 'A registration would point to a file that nobody can open.',
    how: 'Tell the people who run this site: their storage may not be set up for IPFS.',
  },
  'stored-file-missing': {
    what: 'Your file was sent, but it cannot be found in storage.',
    why: 'A registration would point to a file that nobody can open.',
    how: `Wait a moment, then try again. ${tellOperator}`,
  },
  'stored-file-differs': {
    what: 'The file that came back from storage is not the same as yours.',
    why: 'People who open your registration would not see your work as you made it.',
    how: `Try again. ${tellOperator}`,
  },
  'gateway-unreachable': {
    what: 'A stored file could not be fetched.',
    why: 'None of the services that this site reads files from delivered it.',
    how: 'Check your connection, then try again in a moment.',
  },
  'document-too-large': {
    what: 'The description of this work is too large to show.',
    why: 'Colophon limits what it loads, to keep your browser responsive.',
    how: 'Ask the creator for the details. What the network records is not affected.',
  },
  'unsupported-link': {
    what: 'This record points to a place that Colophon does not read from.',
    why: 'The link is broken, or leads neither to IPFS, the public file network, nor to a public website.',
    how: 'Ask the creator for the details. What the network records is not affected.',
  },
  'website-unreachable': {
    what: 'The website that holds this file did not deliver it.',
    why: 'It may have closed or moved the file, or it may not let other sites read it.',
    how: 'Try again later, or ask the creator. What the network records is not affected.',
  },
} satisfies Record<string, Wording>

export type StorageCode = keyof typeof problems

export function storageError(code: StorageCode, cause?: unknown): ProblemError {
  return new ProblemError({ code, ...problems[code] }, { cause })
}

export function hasCode(error: unknown, code: StorageCode): error is ProblemError {
  return error instanceof ProblemError && error.problem.code === code
}
