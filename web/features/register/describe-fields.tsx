import { ScanText } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { type DetailsInput, parseDetails } from '#core/work/details.ts'
import type { Draft } from '#core/work/draft.ts'
import { emptyLinkAndTraits, parseLinkAndTraits } from '#core/work/link-and-traits.ts'
import { listPrefilled } from '#core/work/prefill.ts'
import { type FieldBinding, TextField } from '#web/components/ui/text-field.tsx'
import { AiNoteFields } from '#web/components/work/ai-note-fields.tsx'
import { draftStore } from '#web/hooks/use-drafts.ts'
import { useSite } from '#web/hooks/use-site.ts'
import { CoCreatorFields } from './co-creator-fields.tsx'
import { DraftPreview } from './draft-preview.tsx'
import { ParametersNote } from './embedded-notes.tsx'

function LinkAndTraitsFields({ draft, isSubmitted }: { draft: Draft; isSubmitted: boolean }): ReactNode {
  const { particulars = emptyLinkAndTraits } = draft
  const [startsOpen] = useState(Boolean(particulars.link || particulars.traits))
  // Half of a link is not an error while it is being typed.
  const problems = isSubmitted ? parseLinkAndTraits(particulars).problems : {}
  return (
    <details open={startsOpen}>
      <summary className="w-fit cursor-pointer py-1 font-medium">Add a link or traits</summary>
      <div className="mt-4 space-y-6">
        <TextField
          label="Web page"
          optional
          inputMode="url"
          hint="Where people can see more, such as your own site."
          value={particulars.link}
          problem={problems.link}
          onChange={(link) => draftStore.save(draft, { particulars: { ...particulars, link } })}
        />
        <TextField
          label="Traits"
          optional
          rows={3}
          hint="One to a line, such as “Medium: Oil on linen”. Marketplaces show them."
          value={particulars.traits}
          problem={problems.traits}
          onChange={(traits) => draftStore.save(draft, { particulars: { ...particulars, traits } })}
        />
      </div>
    </details>
  )
}

const fieldNames = { title: 'title', description: 'description', creator: 'creator name', tags: 'tags' }

function Prefilled({ draft }: { draft: Draft }): ReactNode {
  // Fixed for the visit, so that the form does not jump under the first keystroke.
  const [fields] = useState(() => listPrefilled(draft).map((field) => fieldNames[field]))
  if (fields.length === 0) return null
  return (
    <p className="flex gap-2.5 rounded-lg bg-wash p-3.5 text-sm">
      <ScanText className="mt-0.5 size-4 shrink-0 text-faint" />
      The {new Intl.ListFormat('en-GB').format(fields)} came from the details saved inside your file. Change
      anything you like.
    </p>
  )
}

export function DescribeFields({ draft, isSubmitted }: { draft: Draft; isSubmitted: boolean }): ReactNode {
  const { details } = draft
  const { problems } = parseDetails(details, useSite().limits)

  function bind(field: keyof DetailsInput): FieldBinding {
    return {
      value: details[field],
      onChange: (value) => draftStore.save(draft, { details: { ...details, [field]: value } }),
      problem: isSubmitted || details[field].trim() ? problems[field] : undefined,
    }
  }

  return (
    <div className="grid items-start gap-12 md:grid-cols-[3fr_2fr]">
      <div className="min-w-0 space-y-6">
        <Prefilled draft={draft} />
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
        <CoCreatorFields draft={draft} isSubmitted={isSubmitted} />
        <TextField label="Tags" optional hint="Separated by commas." {...bind('tags')} />
        <AiNoteFields
          value={draft.aiNote}
          found={draft.file?.found?.aiNote}
          onChange={(aiNote) => draftStore.save(draft, { aiNote })}
        />
        <ParametersNote draft={draft} />
        <LinkAndTraitsFields draft={draft} isSubmitted={isSubmitted} />
      </div>
      <div className="max-md:hidden">
        <DraftPreview draft={draft} />
      </div>
    </div>
  )
}
