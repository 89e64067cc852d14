import { formatBytes } from './format.ts'
import type { Problem } from './problem.ts'

export const fileProblems = {
  missing: {
    code: 'file-missing',
    what: 'No file is chosen yet.',
    why: 'A registration records one file and its fingerprint.',
    how: 'Drop a file here, paste one, or choose one.',
  },
  empty: {
    code: 'file-empty',
    what: 'That file is empty.',
    why: 'With nothing in it, there is nothing to register.',
    how: 'Export it again, or wait for it to finish syncing, then choose it again.',
  },
  folder: {
    code: 'file-is-folder',
    what: 'That is a folder.',
    why: 'A registration records one file.',
    how: 'Choose a file from inside it, or zip the folder to register it as one work.',
    link: { label: 'Register each file in it', href: '/batch' },
  },
  several: {
    code: 'several-files',
    what: 'That is more than one file.',
    why: 'A registration records one file, and Colophon will not guess which.',
    how: 'Choose one, or zip them to register them as one work.',
    link: { label: 'Register each of them', href: '/batch' },
  },
  unreadable: {
    code: 'file-unreadable',
    what: 'That file cannot be read.',
    why: 'It may have been moved or changed, or it may be a folder.',
    how: 'Check that it opens on your device, then choose it again.',
  },
  needed: {
    code: 'file-needed',
    what: 'Colophon needs your file again.',
    why: 'This browser could not keep a copy with the draft, and the file is not fully stored yet.',
    how: 'Choose the same file. Parts that have already arrived are not sent twice.',
  },
  different: {
    code: 'file-different',
    what: 'That is not the same file.',
    why: 'Its contents differ from the one that this draft was made with.',
    how: 'Choose the original, or go back to the first step to use this one instead.',
  },
  cover: {
    code: 'cover-unreadable',
    what: 'That cover is not a picture that this browser can show.',
    why: 'The cover stands for your work wherever it is listed.',
    how: 'Choose a JPEG, PNG or WebP picture.',
  },
} satisfies Record<string, Problem>

export function checkFileSize(size: number, limitBytes: number): Problem | undefined {
  if (size === 0) return fileProblems.empty
  if (size <= limitBytes) return undefined
  return {
    code: 'file-too-large',
    what: `That file is too large, by ${formatBytes(size - limitBytes)}.`,
    why: `This site stores files of up to ${formatBytes(limitBytes)}.`,
    how: 'Export a smaller version, or compress it.',
  }
}
