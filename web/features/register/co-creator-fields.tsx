import { Plus } from 'lucide-react'
import { type ReactNode, useRef } from 'react'
import { flushSync } from 'react-dom'
import { formatShare } from '#core/base/format.ts'
import { type CoCreatorInput, maxCoCreators, parseCoCreators } from '#core/work/co-creators.ts'
import type { Draft } from '#core/work/draft.ts'
import { Button } from '#web/components/ui/button.tsx'
import { type FieldBinding, TextField } from '#web/components/ui/text-field.tsx'
import { draftStore } from '#web/hooks/use-drafts.ts'
import { useSite } from '#web/hooks/use-site.ts'

export function CoCreatorFields({ draft, isSubmitted }: { draft: Draft; isSubmitted: boolean }): ReactNode {
  const { coCreators: rows = [] } = draft
  const { rest, problems } = parseCoCreators(rows, Object.values(useSite().network.contracts))
  const list = useRef<HTMLDivElement>(null)
  const save = (coCreators: typeof rows): void => void draftStore.save(draft, { coCreators })

  function change(coCreators: typeof rows, focus: string): void {
    flushSync(() => save(coCreators))
    list.current?.querySelector<HTMLElement>(focus)?.focus()
  }

  function bind(index: number, field: keyof CoCreatorInput): FieldBinding {
    const value = rows[index]?.[field] ?? ''
    // Half of an address, or the 0 of 0.5, is not an error while it is being typed.
    const isFinished = field === 'address' ? value.trim().length >= 42 : !/^[0.,]*$/.test(value)
    return {
      value,
      onChange: (typed) => save(rows.map((row, at) => (at === index ? { ...row, [field]: typed } : row))),
      problem: isSubmitted || isFinished ? problems[index]?.[field] : undefined,
    }
  }

  const blank = (): (typeof rows)[number] => ({ id: crypto.randomUUID(), name: '', address: '', share: '' })
  return (
    <div ref={list} className="space-y-3">
      {rows.map((row, index) => (
        <fieldset key={row.id} className="sheet relative min-w-0 space-y-4 p-4">
          <legend className="eyebrow float-left mb-3 w-full">Co-creator {index + 1}</legend>
          <div className="clear-left">
            <TextField label="Name" optional {...bind(index, 'name')} />
          </div>
          <TextField label="Wallet address" required placeholder="0x…" {...bind(index, 'address')} />
          <TextField label="Share" required unit="%" inputMode="decimal" {...bind(index, 'share')} />
          <Button
            tone="link"
            className="absolute top-3 right-4 text-sm"
            aria-label={`Remove co-creator ${index + 1}`}
            onClick={() => change(rows.toSpliced(index, 1), '[data-add]')}
          >
            Remove
          </Button>
        </fieldset>
      ))}
      <div className="flex flex-wrap items-center justify-between gap-3">
        <Button
          data-add
          size="small"
          disabled={rows.length >= maxCoCreators}
          onClick={() => change([...rows, blank()], 'fieldset:last-of-type input')}
        >
          <Plus />
          Add a co-creator
        </Button>
        {rows.length > 0 && (
          <p role="status" className="text-sm tabular-nums">
            Your share is the rest: <strong className="font-semibold">{formatShare(rest)}</strong>
          </p>
        )}
      </div>
      {rows.length > 0 && (
        <p className="text-sm text-faint">
          Everyone is credited. Under a commercial license, each wallet also gets its share of what the work
          earns.
        </p>
      )}
    </div>
  )
}
