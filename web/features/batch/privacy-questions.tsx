import type { ReactNode } from 'react'
import { plural } from '#core/base/format.ts'
import type { Problem } from '#core/base/problem.ts'
import type { Batch, BatchFile } from '#core/batch/batch.ts'
import type { Entry } from '#core/batch/entries.ts'
import { YesNo } from '#web/components/ui/yes-no.tsx'
import { changeBatch } from './change-batch.ts'

const questions = {
  removesLocations: {
    applies: ({ files }: Entry) => files.some(({ facts }: BatchFile) => facts?.hasLocation),
    question: 'Publish copies without the GPS position?',
    hint: (works: string) =>
      `Found in ${works}. It tells anyone where the photo was taken, and once published it cannot be taken back.`,
  },
  keepsAiNotes: {
    applies: ({ file, edit }: Entry) => file?.facts?.aiNote !== undefined && edit?.aiNote === undefined,
    question: 'Publish a note that they were made with AI?',
    hint: (works: string) =>
      `A model, prompt or seed was found in ${works}. You can read and change each note under its row. Without a note, a copy of the picture is published that has these settings taken out.`,
  },
}

type Question = keyof typeof questions

const unanswered: Problem = {
  code: 'batch-question-unanswered',
  what: 'This question has no answer yet.',
  why: 'It decides what becomes public, so Colophon will not choose for you.',
  how: 'Choose Yes or No.',
}

function count(question: Question, entries: Entry[]): number {
  return entries.filter((entry) => entry.state === 'ready' && questions[question].applies(entry)).length
}

const all = Object.keys(questions) as Question[]

export function listOpenQuestions(batch: Batch, entries: Entry[]): Question[] {
  return all.filter((question) => batch[question] === undefined && count(question, entries) > 0)
}

export function PrivacyQuestions({
  batch,
  entries,
  insist,
}: {
  batch: Batch
  entries: Entry[]
  insist: boolean
}): ReactNode {
  return all.map((name) => {
    const works = count(name, entries)
    return (
      works > 0 && (
        <YesNo
          key={name}
          question={questions[name].question}
          hint={questions[name].hint(plural(works, 'work'))}
          value={batch[name]}
          onChange={(answer) => changeBatch(batch, () => ({ [name]: answer }))}
          problem={insist && batch[name] === undefined ? unanswered : undefined}
        />
      )
    )
  })
}
