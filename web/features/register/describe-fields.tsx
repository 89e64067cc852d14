import type { ReactNode } from 'react'
import { type DetailsInput, parseDetails } from '#domain/details.ts'
import type { Draft } from '#domain/draft.ts'
import type { Problem } from '#domain/problem.ts'
import { draftStore } from '#flow/drafts/use-drafts.ts'
import { useSite } from '#flow/site.ts'
import { TextField } from '#ui/text-field.tsx'
import { DraftPreview } from './draft-preview.tsx'

export function DescribeFields({ draft, insist }: { draft: Draft; insist: boolean }): ReactNode {
  const { details } = draft
  const { problems } = parseDetails(details, useSite().limits)

  function bind(field: keyof DetailsInput): {
    value: string
    onChange: (value: string) => void
    problem?: Problem
  } {
    return {
      value: details[field],
      onChange: (value) => draftStore.save(draft, { details: { ...details, [field]: value } }),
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
      <div className="max-md:hidden">
        <DraftPreview draft={draft} />
      </div>
    </div>
  )
}
