import type { Batch, BatchFile } from './batch.ts'
import type { BatchEntry } from './entries.ts'

export const privacyQuestions = {
  removesLocations: {
    applies: ({ files }: BatchEntry) => files.some(({ facts }: BatchFile) => facts?.hasLocation),
    question: 'Publish copies without the GPS position?',
    hint: (works: string) =>
      `Found in ${works}. It tells anyone where the photo was taken, and once published it cannot be taken back.`,
  },
  keepsAiNotes: {
    applies: ({ file, edit }: BatchEntry) => file?.facts?.aiNote !== undefined && edit?.aiNote === undefined,
    question: 'Publish a note that they were made with AI?',
    hint: (works: string) =>
      `A model, prompt or seed was found in ${works}. You can read and change each note under its row. Without a note, a copy of the picture is published that has these settings taken out.`,
  },
}

type PrivacyQuestion = keyof typeof privacyQuestions

export function countAffected(question: PrivacyQuestion, entries: BatchEntry[]): number {
  return entries.filter((entry) => entry.state === 'ready' && privacyQuestions[question].applies(entry))
    .length
}

export const privacyQuestionNames = Object.keys(privacyQuestions) as PrivacyQuestion[]

export function listOpenQuestions(batch: Batch, entries: BatchEntry[]): PrivacyQuestion[] {
  return privacyQuestionNames.filter(
    (question) => batch[question] === undefined && countAffected(question, entries) > 0,
  )
}
