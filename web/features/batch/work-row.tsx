import { clsx } from 'clsx'
import { ChevronDown, MapPin } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { formatBytes } from '#core/base/format.ts'
import type { Batch, RowEdit } from '#core/batch/batch.ts'
import { type BatchEntry, describeRow, getTitle } from '#core/batch/entries.ts'
import { roleNames } from '#core/manifest/roles.ts'
import { Button } from '#web/components/ui/button.tsx'
import { AiNoteFields } from '#web/components/work/ai-note-fields.tsx'
import { Cell } from './cell.tsx'
import { editRow } from './change-batch.ts'
import { StateLabel } from './state-label.tsx'
import { Thumbnail } from './thumbnail.tsx'

type Field = Exclude<keyof RowEdit['cells'], 'extras'>

const licenseFields: Field[] = ['commercial', 'derivatives', 'royalty', 'fee']
const moreFields: Field[] = ['file', 'cover', 'creator', 'externalUrl', ...licenseFields]

const cell = 'align-top md:px-1.5 md:py-3'

type Props = { batch: Batch; entry: BatchEntry }

function Field({ batch, entry, field, className }: Props & { field: Field; className?: string }): ReactNode {
  const { row, fallback, faults } = entry
  const defaultText = licenseFields.includes(field)
    ? 'As the batch'
    : (fallback as Partial<Record<Field, string>>)[field]
  // Text that came from the file can be edited like typed text.
  const isPrefilled = field === 'title' || field === 'description' || field === 'tags'
  return (
    <Cell
      label={`${roleNames[field]}, ${describeRow(row)}`}
      value={isPrefilled ? (entry.edit?.cells[field] ?? (row[field] || defaultText || '')) : row[field]}
      placeholder={defaultText || (moreFields.includes(field) ? undefined : roleNames[field])}
      isInvalid={entry.state === 'faulty' && faults.some(({ role }) => role === field)}
      isMultiline={field === 'description'}
      className={className}
      onCommit={(text) => editRow(batch, row.key, { cells: { [field]: text } })}
    />
  )
}

function More({ batch, entry }: Props): ReactNode {
  const { row, edit, aiNote } = entry
  return (
    <div className="space-y-4 rounded-lg bg-wash/60 p-4 text-sm">
      <div className="grid gap-3 sm:grid-cols-2 lg:grid-cols-4">
        {moreFields.map((field) => (
          <div key={field}>
            <p aria-hidden className="mb-1 text-faint">
              {roleNames[field]}
            </p>
            <Field {...{ batch, entry, field }} className="bg-sheet!" />
          </div>
        ))}
      </div>
      <div>
        <p aria-hidden className="mb-1 text-faint">
          Extra files, one on each line
        </p>
        <Cell
          label={`Extra files, ${describeRow(row)}`}
          isMultiline
          className="bg-sheet!"
          value={row.extras.join('\n')}
          onCommit={(text) =>
            editRow(batch, row.key, { cells: { extras: text.split('\n').filter((name) => name.trim()) } })
          }
        />
      </div>
      {row.traits.length > 0 && (
        <p className="wrap-anywhere">
          <span className="text-faint">Traits: </span>
          {row.traits.map(({ name, value }) => `${name}: ${value}`).join(' · ')}
        </p>
      )}
      <AiNoteFields value={aiNote} onChange={(note) => editRow(batch, row.key, { aiNote: note ?? null })} />
      <Button size="small" onClick={() => editRow(batch, row.key, { isLeftOut: !edit?.isLeftOut })}>
        {edit?.isLeftOut ? 'Take it in again' : 'Leave it out'}
      </Button>
    </div>
  )
}

export function WorkRow({ batch, entry }: Props): ReactNode {
  const [isOpen, setOpen] = useState(false)
  const { row, file, state } = entry
  const isFinal = state === 'registered'
  return (
    <tbody className="border-t border-rule max-md:block">
      <tr className="max-md:grid max-md:grid-cols-[3.5rem_minmax(0,1fr)] max-md:gap-x-3 max-md:gap-y-1.5 max-md:py-3">
        <td className={clsx(cell, 'max-md:row-span-4 md:pl-0', state === 'left-out' && 'opacity-40')}>
          <Thumbnail batch={batch} entry={entry} />
        </td>
        <td className={cell}>
          {isFinal ? (
            <p dir="auto" className="truncate px-2 py-1.5 font-serif text-lg leading-6">
              {getTitle(entry)}
            </p>
          ) : (
            <Field {...{ batch, entry }} field="title" className="font-serif text-lg leading-6" />
          )}
          <p className="mt-1 flex items-center gap-1.5 px-2 text-xs whitespace-nowrap text-faint">
            {row.line !== undefined && <span>Row {row.line} ·</span>}
            <bdi className="truncate">{file?.path ?? (row.file || 'No file')}</bdi>
            {file && <span>· {formatBytes(file.size)}</span>}
            {file?.facts?.hasLocation && (
              <MapPin
                role="img"
                aria-hidden={false}
                aria-label="Has a GPS position"
                className="size-3.5 shrink-0 text-accent"
              />
            )}
          </p>
        </td>
        <td className={cell}>
          {!isFinal && <Field {...{ batch, entry }} field="description" className="text-sm leading-6" />}
        </td>
        <td className={cell}>
          {!isFinal && <Field {...{ batch, entry }} field="tags" className="text-sm leading-6" />}
        </td>
        <td className={clsx(cell, 'md:pr-0')}>
          <div className="flex min-h-9.5 items-center justify-between gap-1 pl-2">
            <StateLabel batch={batch} entry={entry} />
            {!isFinal && (
              <Button
                tone="quiet"
                size="icon"
                aria-label={`More, ${describeRow(row)}`}
                aria-expanded={isOpen}
                onClick={() => setOpen(!isOpen)}
              >
                <ChevronDown className={clsx(isOpen && 'rotate-180')} />
              </Button>
            )}
          </div>
        </td>
      </tr>
      {isOpen && !isFinal && (
        <tr className="max-md:block">
          <td colSpan={5} className="pb-4 max-md:block">
            <More batch={batch} entry={entry} />
          </td>
        </tr>
      )}
    </tbody>
  )
}
