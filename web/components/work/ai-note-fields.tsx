import { type ReactNode, useId, useState } from 'react'
import { type AiNote, emptyAiNote, parseAiNote } from '#core/file-metadata/ai-note.ts'
import { TextField } from '#web/components/ui/text-field.tsx'

type Props = {
  value: AiNote | undefined
  onChange: (note: AiNote | undefined) => void
  /** The note found in the file. It fills the fields when the box is ticked. */
  found?: AiNote
}

export function AiNoteFields({ value, onChange, found }: Props): ReactNode {
  const id = useId()
  // Unticking by mistake must not lose a long prompt.
  const [dropped, setDropped] = useState<AiNote>()
  const problems = value && parseAiNote(value).problems

  function toggle(isChecked: boolean): void {
    setDropped(value)
    onChange(isChecked ? (dropped ?? found ?? emptyAiNote) : undefined)
  }
  const field = (note: AiNote, name: keyof AiNote, label: string, rows?: number): ReactNode => (
    <TextField
      {...{ label, rows }}
      optional
      value={note[name]}
      problem={problems?.[name]}
      onChange={(text) => onChange({ ...note, [name]: text })}
    />
  )

  return (
    <div>
      <label className="flex w-fit cursor-pointer items-center gap-3 font-medium">
        <input
          type="checkbox"
          className="size-5 shrink-0"
          aria-describedby={id}
          checked={value !== undefined}
          onChange={(event) => toggle(event.target.checked)}
        />
        Say that it was made with AI
      </label>
      <p id={id} className="mt-0.5 pl-8 text-sm text-faint">
        {found && 'Your file records how it was generated. '}
        The note is published only while this is ticked.
      </p>
      {value && (
        <div className="mt-4 ml-2.5 space-y-4 border-l border-rule pl-5">
          {field(value, 'prompt', 'Prompt', 3)}
          <div className="grid gap-4 sm:grid-cols-[3fr_2fr]">
            {field(value, 'model', 'Model')}
            {field(value, 'seed', 'Seed')}
          </div>
        </div>
      )}
    </div>
  )
}
