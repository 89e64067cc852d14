import { type ReactNode, Suspense } from 'react'
import { Link, useLocation } from 'wouter'
import { draftPath } from '#core/work/draft.ts'
import { DraftList } from '#web/components/drafts/draft-list.tsx'
import { BatchNote, OrderNotes } from '#web/components/drafts/resume-notes.tsx'
import { lazyExport } from '#web/components/lazy-export.ts'
import { DropPrompt } from '#web/components/work/drop-prompt.tsx'
import { attachFile, startDraft } from '#web/hooks/use-drafts.ts'
import { usePageTitle } from '#web/hooks/use-page-title.ts'
import { useSite } from '#web/hooks/use-site.ts'

const FilePicker = lazyExport(() => import('#web/components/work/file-picker.tsx'), 'FilePicker')

const benefits = [
  [
    'Three questions, one license',
    'Say whether others may earn from your work or remix it, and for what share. Read the result in plain words before you sign.',
  ],
  [
    'Checked before you pay',
    'Colophon stores your file, reads it back and rehearses the registration for free. Only then does your wallet ask for a fee.',
  ],
  [
    'Yours, not ours',
    'You sign with your own wallet. The record lives on a public chain and the file on IPFS, so neither depends on this site.',
  ],
]

export function HomePage(): ReactNode {
  const site = useSite()
  const [, navigate] = useLocation()
  usePageTitle(undefined)

  return (
    <>
      <div className="grid items-center gap-10 py-4 md:grid-cols-[1.15fr_1fr] md:gap-16 md:py-14">
        <div>
          <h1 className="text-[2.75rem] leading-[1.02] tracking-tight sm:text-6xl lg:text-7xl">
            Say who made it, <em className="block text-accent">and on what terms.</em>
          </h1>
          <p className="mt-6 max-w-lg font-serif text-xl leading-relaxed text-faint">
            A colophon is the note at the end of a book that names its maker. Give your picture, song or story
            one: a public, dated record with a license, in about a minute.
          </p>
          <p className="mt-4 text-sm text-faint">
            Have a whole folder?{' '}
            <Link href="/batch" className="link">
              Register it all at once.
            </Link>
          </p>
        </div>
        <Suspense
          fallback={
            <div className="min-h-72 rounded-xl border border-edge border-dashed bg-sheet md:min-h-88" />
          }
        >
          <FilePicker
            className="min-h-72 p-6 shadow-sheet md:min-h-88"
            onPick={(picked) => {
              const draft = startDraft(site)
              attachFile(draft, picked)
              navigate(draftPath(draft, 'file'))
            }}
          >
            <DropPrompt />
          </FilePicker>
        </Suspense>
      </div>
      <DraftList />
      <BatchNote />
      <OrderNotes />
      <ul className="mt-10 grid gap-8 md:grid-cols-3 md:gap-12">
        {benefits.map(([heading, text]) => (
          <li key={heading} className="border-t border-rule pt-5">
            <h2 className="text-2xl">{heading}</h2>
            <p className="mt-2 text-sm leading-relaxed text-faint">{text}</p>
          </li>
        ))}
      </ul>
    </>
  )
}
