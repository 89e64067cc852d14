import type { ReactNode } from 'react'
import { plural } from '#core/base/format.ts'
import type { Problem } from '#core/base/problem.ts'
import type { Batch } from '#core/batch/batch.ts'
import type { BatchEntry } from '#core/batch/entries.ts'
import { countAffected, privacyQuestionNames, privacyQuestions } from '#core/batch/privacy-questions.ts'
import { filesNeeded } from '#core/batch/problems.ts'
import { batchStore } from '#web/adapters/drafts/stores.ts'
import { Loading } from '#web/components/ui/loading.tsx'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'
import { StepForm, type StepNavigation } from '#web/components/ui/steps.tsx'
import { YesNo } from '#web/components/ui/yes-no.tsx'
import { isAvailable } from './batch-files.ts'
import { Cell } from './cell.tsx'
import { FaultList } from './fault-list.tsx'
import { FolderDrop } from './folder-drop.tsx'
import { ManifestPanel } from './manifest-panel.tsx'
import { StartOver } from './start-over.tsx'
import type { CatalogView } from './use-catalog.ts'
import { WorkTable } from './work-table.tsx'

const unanswered: Problem = {
  code: 'batch-question-unanswered',
  what: 'This question has no answer yet.',
  why: 'It decides what becomes public, so Colophon will not choose for you.',
  how: 'Choose Yes or No.',
}

type FilesNeededProps = { entries: BatchEntry[]; children?: ReactNode }

/** Asks for the files that were lost in a reload. `children` is a drop zone, if the page has none. */
export function FilesNeeded({ entries, children }: FilesNeededProps): ReactNode {
  const missing = entries
    .filter(({ state, record }) => state === 'ready' && !record?.stored)
    .flatMap(({ files }) => files.filter((file) => !isAvailable(file)))
  if (missing.length === 0) return null
  return (
    <>
      <ProblemNote problem={filesNeeded(missing.length)} tone="notice" />
      {children}
    </>
  )
}

type QuestionsProps = { batch: Batch; entries: BatchEntry[]; isSubmitted: boolean }

function PrivacyQuestions({ batch, entries, isSubmitted }: QuestionsProps): ReactNode {
  return privacyQuestionNames.map((name) => {
    const works = countAffected(name, entries)
    return (
      works > 0 && (
        <YesNo
          key={name}
          question={privacyQuestions[name].question}
          hint={privacyQuestions[name].hint(plural(works, 'work'))}
          value={batch[name]}
          onChange={(answer) => batchStore.save(batch, { [name]: answer })}
          problem={isSubmitted && batch[name] === undefined ? unanswered : undefined}
        />
      )
    )
  })
}

type Props = { batch: Batch; catalog: CatalogView; navigation: StepNavigation }

export function WorksStep({ batch, catalog, navigation }: Props): ReactNode {
  const { entries, manifest, problem, isOpening, unread } = catalog
  const hasFiles = batch.files.length > 0
  return (
    <div className="space-y-6">
      <FilesNeeded entries={entries} />
      <FolderDrop batch={batch} />
      {/* A faulty row does not block the rest, so only the batch's own questions block this step. */}
      <StepForm {...navigation} isLenient hasButtons={entries.length > 0}>
        {(isSubmitted) => (
          <div className="space-y-6">
            <ManifestPanel batch={batch} manifest={manifest} />
            {problem && <ProblemNote problem={problem} />}
            {hasFiles && isOpening && <Loading>Reading the manifest…</Loading>}
            <FaultList batch={batch} catalog={catalog} />
            {entries.length > 0 && !problem && (
              <>
                <div className="grid items-start gap-x-10 gap-y-6 pb-4 md:grid-cols-2">
                  <div>
                    <p aria-hidden className="font-medium">
                      Creator name
                    </p>
                    <p className="mt-0.5 mb-2.5 text-sm text-faint">
                      For each work whose row or file names nobody.
                    </p>
                    <Cell
                      label="Creator name"
                      className="control max-w-sm border-edge! bg-sheet! px-3.5!"
                      value={batch.creator}
                      onCommit={(creator) => batchStore.save(batch, { creator })}
                    />
                  </div>
                  <PrivacyQuestions batch={batch} entries={entries} isSubmitted={isSubmitted} />
                </div>
                <WorkTable batch={batch} entries={entries} unread={unread} />
              </>
            )}
            {hasFiles && <StartOver batch={batch} />}
          </div>
        )}
      </StepForm>
    </div>
  )
}
