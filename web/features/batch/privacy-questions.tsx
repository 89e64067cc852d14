import type { ReactNode } from 'react'
import { plural } from '#core/base/format.ts'
import type { Problem } from '#core/base/problem.ts'
import type { Batch } from '#core/batch/batch.ts'
import type { BatchEntry } from '#core/batch/entries.ts'
import { countAffected, privacyQuestionNames, privacyQuestions } from '#core/batch/privacy-questions.ts'
import { YesNo } from '#web/components/ui/yes-no.tsx'
import { changeBatch } from './change-batch.ts'

const unanswered: Problem = {
  code: 'batch-question-unanswered',
  what: 'This question has no answer yet.',
  why: 'It decides what becomes public, so Colophon will not choose for you.',
  how: 'Choose Yes or No.',
}

export function PrivacyQuestions({
  batch,
  entries,
  insist,
}: {
  batch: Batch
  entries: BatchEntry[]
  insist: boolean
}): ReactNode {
  return privacyQuestionNames.map((name) => {
    const works = countAffected(name, entries)
    return (
      works > 0 && (
        <YesNo
          key={name}
          question={privacyQuestions[name].question}
          hint={privacyQuestions[name].hint(plural(works, 'work'))}
          value={batch[name]}
          onChange={(answer) => changeBatch(batch, () => ({ [name]: answer }))}
          problem={insist && batch[name] === undefined ? unanswered : undefined}
        />
      )
    )
  })
}
