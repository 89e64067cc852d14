import { type ReactNode, useState } from 'react'
import type { Draft } from '#domain/draft.ts'
import { emptyParticulars, parseParticulars } from '#domain/particulars.ts'
import { draftStore } from '#flow/drafts/use-drafts.ts'
import { TextField } from '#ui/text-field.tsx'

export function ParticularsFields({ draft, insist }: { draft: Draft; insist: boolean }): ReactNode {
  const { particulars = emptyParticulars } = draft
  const [startsOpen] = useState(Boolean(particulars.link || particulars.traits))
  // Half of a link is no mistake while it is being typed.
  const problems = insist ? parseParticulars(particulars).problems : {}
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
