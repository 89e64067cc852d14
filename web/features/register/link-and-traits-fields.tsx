import { type ReactNode, useState } from 'react'
import type { Draft } from '#core/work/draft.ts'
import { emptyLinkAndTraits, parseLinkAndTraits } from '#core/work/link-and-traits.ts'
import { TextField } from '#web/components/ui/text-field.tsx'
import { draftStore } from '#web/hooks/use-drafts.ts'

export function LinkAndTraitsFields({ draft, insist }: { draft: Draft; insist: boolean }): ReactNode {
  const { particulars = emptyLinkAndTraits } = draft
  const [startsOpen] = useState(Boolean(particulars.link || particulars.traits))
  // Half of a link is no mistake while it is being typed.
  const problems = insist ? parseLinkAndTraits(particulars).problems : {}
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
