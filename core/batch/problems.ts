import { formatBytes, plural } from '#core/base/format.ts'
import type { Problem } from '#core/base/problem.ts'
import { batchLimits } from '#core/manifest/manifest.ts'

export const tooManyWorks = (count: number, what: string): Problem => ({
  code: 'batch-too-large',
  what: `That makes at least ${plural(count, what)}.`,
  why: `A batch holds up to ${plural(batchLimits.works, 'work')}.`,
  how: 'Divide them among several folders, and register one at a time.',
})

export const nothingDropped: Problem = {
  code: 'batch-empty',
  what: 'There are no files in that.',
  why: 'The folder is empty, or holds only what the system keeps for itself.',
  how: 'Choose the folder with your works in it.',
}

export const repeatedFile = (first: string): Problem => ({
  code: 'batch-repeat',
  what: `This is the same file as ${first}.`,
  why: 'Their contents are identical, and a second record would cost money and prove nothing more.',
  how: 'Leave one of them out, or name another file.',
})

export const filesNeeded = (count: number): Problem => ({
  code: 'batch-files-needed',
  what: `Colophon needs ${plural(count, 'file')} again.`,
  why: 'They were too large for this browser to keep, and are not stored yet.',
  how: 'Drop the same folder again. What you have typed stays, and what is done is not repeated.',
})

export const nothingReady: Problem = {
  code: 'batch-nothing-ready',
  what: 'No work is ready to register.',
  why: 'Each is registered already, left out, or waiting for a fix.',
  how: 'Go back to the table to see what each one needs.',
}

export const overQuota = ({
  neededBytes,
  remainingBytes,
}: Record<'neededBytes' | 'remainingBytes', number>): Problem => ({
  code: 'batch-over-quota',
  what: 'These works do not fit in what your wallet may store here.',
  why: `They need ${formatBytes(neededBytes)}, and ${formatBytes(remainingBytes)} is left.`,
  how: 'Leave some out, or ask the people who run this site for more room.',
})
