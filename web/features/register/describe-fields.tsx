import type { ReactNode } from 'react'
import { type DetailsInput, parseDetails } from '#domain/details.ts'
import type { Problem } from '#domain/problem.ts'
import { useSite } from '#flow/site.ts'
import { useDraft } from '#flow/work/draft.tsx'
import { TextField } from '#ui/text-field.tsx'
import { DraftPreview } from './draft-preview.tsx'

export function DescribeFields({ insist }: { insist: boolean }): ReactNode {
  const { draft, update } = useDraft()
  const { details, file, cover } = draft
  const { problems } = parseDetails(details, useSite().limits)

  function bind(field: keyof DetailsInput): {
    value: string
    onChange: (value: string) => void
    problem?: Problem
  } {
    return {
      value: details[field],
      onChange: (value) => update({ details: { ...details, [field]: value } }),
      problem: insist || details[field].trim() ? problems[field] : undefined,
    }
  }

  return (
    <div className="grid items-start gap-12 md:grid-cols-[3fr_2fr]">
      <div className="space-y-6">
        <TextField label="Title" required {...bind('title')} />
        <TextField
          label="Description"
          optional
          rows={5}
          hint="What it is, how it was made, anything a viewer should know."
          {...bind('description')}
        />
        <TextField
          label="Creator name"
          optional
          hint="How you want to be credited. A pen name is fine."
          autoComplete="name"
          {...bind('creator')}
        />
        <TextField label="Tags" optional hint="Separated by commas." {...bind('tags')} />
      </div>
      <div className="max-md:hidden">{file && <DraftPreview file={file} cover={cover} />}</div>
    </div>
  )
}
