import { QrCode as QrIcon, Share2 } from 'lucide-react'
import { type ReactNode, Suspense, useId, useRef, useState } from 'react'
import type { Problem } from '#core/base/problem.ts'
import { lazyExport } from '#web/components/lazy-export.ts'
import { Button } from '#web/components/ui/button.tsx'
import { CopyButton } from '#web/components/ui/copy-button.tsx'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'

const QrCode = lazyExport(() => import('#web/components/ui/qr-code.tsx'), 'QrCode')

const shareFailed: Problem = {
  code: 'share-failed',
  what: 'This browser would not open its share sheet.',
  why: 'The link was not sent.',
  how: 'Use Copy link instead.',
}

function QrButton({ title, url }: { title: string; url: string }): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null)
  const [isOpen, setOpen] = useState(false)
  const headingId = useId()

  function open(): void {
    setOpen(true)
    dialog.current?.showModal()
  }

  return (
    <>
      <Button size="small" onClick={open}>
        <QrIcon />
        QR code
      </Button>
      <dialog
        ref={dialog}
        aria-labelledby={headingId}
        closedby="any"
        onClose={() => setOpen(false)}
        className="sheet m-auto w-[min(22rem,100vw-2rem)] p-6 text-center text-ink shadow-sheet backdrop:bg-[#191612]/70"
      >
        <h2 id={headingId} dir="auto" className="line-clamp-2 text-2xl">
          {title}
        </h2>
        <p className="mt-1 text-sm text-faint">Point a phone's camera here to open it.</p>
        <div className="my-5 aspect-square overflow-hidden rounded-lg bg-wash">
          <Suspense>{isOpen && <QrCode subject="portfolio" text={url} className="size-full" />}</Suspense>
        </div>
        <Button onClick={() => dialog.current?.close()}>Close</Button>
      </dialog>
    </>
  )
}

export function ShareButtons({ title, url }: { title: string; url: string }): ReactNode {
  const [hasFailed, setFailed] = useState(false)

  function share(): void {
    setFailed(false)
    // Closing the sheet rejects too, and is no failure.
    navigator.share({ title, url }).catch((error) => setFailed(error?.name !== 'AbortError'))
  }

  return (
    <>
      <CopyButton text={url} label="Copy link" />
      {'share' in navigator && (
        <Button size="small" onClick={share}>
          <Share2 />
          Share
        </Button>
      )}
      <QrButton title={title} url={url} />
      {hasFailed && <ProblemNote problem={shareFailed} tone="notice" className="w-full" />}
    </>
  )
}
