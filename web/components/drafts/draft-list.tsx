import { useQuery } from '@tanstack/react-query'
import { Trash2 } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { Link } from 'wouter'
import { formatDate, shorten } from '#core/base/format.ts'
import { type Draft, draftPath, isRegistered } from '#core/work/draft.ts'
import { Button } from '#web/components/ui/button.tsx'
import { Mark } from '#web/components/ui/mark.tsx'
import { draftStore, useDrafts } from '#web/hooks/use-drafts.ts'
import { useObjectUrl } from '#web/hooks/use-object-url.ts'

const frame = 'size-14 shrink-0 rounded-lg border border-rule bg-wash'

function describe({ outcome, attempt, consent, updatedAt }: Draft): string {
  if (outcome?.isUndone) return 'The network undid it. Open it to finish.'
  if (attempt) return 'Sent to your wallet. Open it to see how it went.'
  return consent ? 'Under way. Open it to carry on.' : `Edited ${formatDate(Date.parse(updatedAt) / 1000)}`
}

function DraftItem({ draft }: { draft: Draft }): ReactNode {
  const { id, file, coverId, details, attempt } = draft
  const [isAsking, setAsking] = useState(false)
  const name = details.title.trim() || file?.name || 'Untitled'
  const pickId = coverId ?? file?.id ?? ''
  const { data: blob } = useQuery({
    queryKey: ['pick', pickId, 'stored-thumbnail'],
    queryFn: async () => (await draftStore.findBlob(id, coverId ? 'cover' : 'thumbnail', pickId)) ?? null,
  })
  const picture = useObjectUrl(blob ?? undefined)

  return (
    <li className="sheet relative flex flex-wrap items-center gap-3 p-3 has-[a:hover]:border-accent">
      {picture ? (
        <img src={picture} alt="" className={`${frame} object-cover`} />
      ) : (
        <Mark className={`${frame} p-4 text-edge`} />
      )}
      <div className="min-w-0 flex-1">
        <Link
          href={draftPath(draft, 'review')}
          dir="auto"
          className="block truncate font-serif text-xl after:absolute after:inset-0"
        >
          {name}
        </Link>
        <p className="text-sm text-faint">{describe(draft)}</p>
      </div>
      <Button
        tone="quiet"
        size="icon"
        className="relative"
        aria-expanded={isAsking}
        onClick={() => setAsking(!isAsking)}
      >
        <Trash2 />
        <span className="sr-only">Discard {name}</span>
      </Button>
      {isAsking && (
        <div className="relative flex w-full flex-wrap items-center gap-2 border-t border-rule pt-3 text-sm">
          <p className="max-sm:w-full sm:mr-auto">
            {attempt ? 'This does not cancel its transaction.' : 'Its text will be lost.'}
          </p>
          <Button size="small" tone="primary" onClick={() => draftStore.remove(id)}>
            Discard it
          </Button>
          <Button size="small" onClick={() => setAsking(false)}>
            Keep it
          </Button>
        </div>
      )}
    </li>
  )
}

/** This network's unfinished works, under the wallet that each belongs to. */
export function DraftList(): ReactNode {
  const drafts = useDrafts().all?.filter((draft) => draft.file && !isRegistered(draft)) ?? []
  const accounts = [...new Set(drafts.map(({ account }) => account))]
  if (drafts.length === 0) return null
  return (
    <section aria-labelledby="drafts" className="mt-10">
      <h2 id="drafts" className="text-2xl">
        Pick up where you left off
      </h2>
      {accounts.map((account) => (
        <div key={account ?? ''} className="mt-4">
          <h3 className="text-sm text-faint">
            {account ? `With wallet ${shorten(account)}` : 'With no wallet yet'}
          </h3>
          <ul className="mt-2 grid items-start gap-3 *:min-w-0 md:grid-cols-2">
            {drafts
              .filter((draft) => draft.account === account)
              .map((draft) => (
                <DraftItem key={draft.id} draft={draft} />
              ))}
          </ul>
        </div>
      ))}
    </section>
  )
}
