import type { ReactNode } from 'react'
import { plural } from '#core/base/format.ts'
import { truncate } from '#core/base/text.ts'
import type { Batch } from '#core/batch/batch.ts'
import { listPaths, type Manifest } from '#core/batch/load-catalog.ts'
import type { ManifestQuestion, Role } from '#core/manifest/manifest.ts'
import { mayBeManifest } from '#core/manifest/paths.ts'
import { roleNames } from '#core/manifest/roles.ts'
import { writeTemplate } from '#core/manifest/write-csv.ts'
import { batchStore } from '#web/adapters/drafts/stores.ts'
import { saveFile } from '#web/adapters/save-file.ts'
import { Button } from '#web/components/ui/button.tsx'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'
import { changeBatch } from './change-batch.ts'

const select = 'control min-h-9! py-1! text-sm!'

type Settings = NonNullable<Batch['manifest']>

function changeManifest(batch: Batch, change: (settings: Settings) => Partial<Settings>): void {
  void changeBatch(batch, ({ manifest }) => ({ manifest: manifest && { ...manifest, ...change(manifest) } }))
}

function QuestionNote({ batch, question }: { batch: Batch; question: ManifestQuestion }): ReactNode {
  const { id, problem, options } = question
  const answer = batch.manifest?.choices[id]
  return (
    <ProblemNote problem={problem} tone={answer === undefined ? 'fault' : 'notice'}>
      <div
        role="radiogroup"
        aria-label={problem.what}
        aria-invalid={answer === undefined}
        className="grid gap-1"
      >
        {options.map(({ value, label }) => (
          <label key={value} className="flex min-h-6 cursor-pointer items-center gap-2 wrap-anywhere">
            <input
              type="radio"
              name={id}
              className="size-4 shrink-0"
              checked={answer === value}
              onChange={() =>
                changeManifest(batch, ({ choices }) => ({ choices: { ...choices, [id]: value } }))
              }
            />
            {label}
          </label>
        ))}
      </div>
    </ProblemNote>
  )
}

function Columns({ batch, manifest: { table, roles } }: { batch: Batch; manifest: Manifest }): ReactNode {
  const correct = (index: number, column: string, role: Role): void =>
    changeManifest(batch, ({ roles }) => ({
      roles: [...roles.filter((each) => each.index !== index), { index, column, role }],
    }))
  return (
    <ul
      aria-label="Columns"
      className="grid grid-cols-2 gap-x-4 gap-y-3 text-sm sm:grid-cols-3 lg:grid-cols-5"
    >
      {table.columns.map((column, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: two columns may have one name.
        <li key={index} className="min-w-0">
          <label>
            <span dir="auto" className="block truncate font-medium">
              {column}
            </span>
            <select
              aria-label={`Meaning of the column ${column}`}
              className={`${select} mt-1`}
              value={roles[index]}
              onChange={(event) => correct(index, column, event.target.value as Role)}
            >
              {Object.entries(roleNames).map(([role, name]) => (
                <option key={role} value={role}>
                  {name}
                </option>
              ))}
            </select>
          </label>
          <p dir="auto" className="mt-1 truncate text-xs text-faint">
            {truncate(table.rows.find(({ cells }) => cells[index])?.cells[index] ?? 'Empty', 60)}
          </p>
        </li>
      ))}
    </ul>
  )
}

export function ManifestPanel({ batch, manifest }: { batch: Batch; manifest?: Manifest }): ReactNode {
  const candidates = batch.files.map(({ path }) => path).filter(mayBeManifest)
  const choose = (path: string): void =>
    void batchStore.save(batch, { manifest: path ? { path, choices: {}, roles: [] } : undefined, added: [] })

  return (
    <section aria-labelledby="manifest" className="sheet space-y-4 p-4 sm:p-5">
      <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
        <h2 id="manifest" className="text-2xl">
          Manifest
        </h2>
        {candidates.length > 0 && (
          <select
            aria-label="Manifest file"
            className={`${select} w-auto! max-w-full min-w-0`}
            value={batch.manifest?.path ?? ''}
            onChange={(event) => choose(event.target.value)}
          >
            <option value="">None: every file is a work</option>
            {candidates.map((path) => (
              <option key={path} value={path}>
                {path}
              </option>
            ))}
          </select>
        )}
        {manifest && <p className="text-sm text-faint">{plural(manifest.table.rows.length, 'row')}</p>}
        <Button
          tone="link"
          className="text-sm sm:ml-auto"
          onClick={() => saveFile(writeTemplate(listPaths(batch)), 'manifest.csv')}
        >
          Download a template
        </Button>
      </div>
      {!batch.manifest && (
        <p className="max-w-prose text-sm text-faint">
          A spreadsheet saved as CSV, TSV or xlsx, or a JSON file, can give each work its title, description
          and license. Without one, these come from the files themselves.
        </p>
      )}
      {manifest?.table.questions.map((question) => (
        <QuestionNote key={question.id} batch={batch} question={question} />
      ))}
      {manifest && <Columns batch={batch} manifest={manifest} />}
      {manifest?.table.notes.map((note) => (
        <p key={note} className="text-sm text-faint">
          {note}
        </p>
      ))}
    </section>
  )
}
