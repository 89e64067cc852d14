import { skipToken, useQuery } from '@tanstack/react-query'
import { clsx } from 'clsx'
import { FileSearch } from 'lucide-react'
import { type ReactNode, useEffect, useState } from 'react'
import { formatBytes } from '#core/base/format.ts'
import { type Problem, toProblem } from '#core/base/problem.ts'
import { tidyFileName } from '#core/work/extras.ts'
import { openProofThread } from '#web/components/proof/proof-thread.ts'
import { Button } from '#web/components/ui/button.tsx'
import { Fact, Facts } from '#web/components/ui/facts.tsx'
import { Identifier } from '#web/components/ui/identifier.tsx'
import { Loading } from '#web/components/ui/loading.tsx'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'
import { dropZoneClass } from '#web/components/work/drop-prompt.tsx'
import { usePageTitle } from '#web/hooks/use-page-title.ts'
import { usePageTransfers } from '#web/hooks/use-page-transfers.ts'
import { LookupView } from './lookup-view.tsx'
import { ReportView } from './report-view.tsx'

type Dropped = { id: string; file: File }
type Pair = { proof?: Dropped; work?: Dropped }

const tooMany: Problem = {
  code: 'verify-too-many',
  what: 'That is more than can be checked at once.',
  why: 'This page takes a proof, a file, or one of each.',
  how: 'Drop them one after another.',
}

const folder: Problem = {
  code: 'verify-folder',
  what: 'That is a folder.',
  why: 'Some browsers unpack a proof when it is downloaded, and it is checked as one file.',
  how: 'Zip the folder again, and drop the zip.',
}

type DroppedFileProps = { name: string; dropped: Dropped; onRemove(): void; children?: ReactNode }

function DroppedFile({ name, dropped, onRemove, children }: DroppedFileProps): ReactNode {
  const { file } = dropped
  return (
    <Fact name={name}>
      <div className="flex flex-wrap items-baseline gap-x-3 gap-y-2">
        <bdi className="min-w-0">{tidyFileName(file.name)}</bdi>
        <span className="text-faint">{formatBytes(file.size)}</span>
        {children}
        <Button
          tone="link"
          className="ml-auto"
          aria-label={`Remove the ${name.toLowerCase()}`}
          onClick={onRemove}
        >
          Remove
        </Button>
      </div>
    </Fact>
  )
}

function Results({ proof, work, onChange }: Pair & { onChange(pair: Pair): void }): ReactNode {
  const [fraction, setFraction] = useState(0)
  const thread = openProofThread()
  const once = { staleTime: Number.POSITIVE_INFINITY, gcTime: 0 }
  const hash = useQuery({
    queryKey: ['verify-hash', work?.id],
    queryFn: work ? () => thread.hash(work.file, setFraction) : skipToken,
    ...once,
  })
  const check = useQuery({
    queryKey: ['verify-proof', proof?.id, hash.data],
    queryFn: proof && (!work || hash.data) ? () => thread.check(proof.file, hash.data) : skipToken,
    ...once,
  })
  const error = hash.error ?? check.error

  return (
    <div className="mt-4 space-y-8">
      <Facts>
        {proof && <DroppedFile name="Proof" dropped={proof} onRemove={() => onChange({ work })} />}
        {work && (
          <DroppedFile name="File" dropped={work} onRemove={() => onChange({ proof })}>
            {hash.data && <Identifier value={hash.data} name="the file’s fingerprint" />}
          </DroppedFile>
        )}
      </Facts>
      {hash.isLoading && <progress aria-label="Reading your file" value={fraction} />}
      {check.isLoading && <Loading>Checking the proof…</Loading>}
      {error && <ProblemNote problem={toProblem(error)} />}
      {check.data && <ReportView offline={check.data} id={`${proof?.id} ${hash.data}`} />}
      {hash.data && <LookupView sha256={hash.data} />}
    </div>
  )
}

export function VerifyPage(): ReactNode {
  const [pair, setPair] = useState<Pair>({})
  const [problem, setProblem] = useState<Problem>()
  const hasAny = Boolean(pair.proof ?? pair.work)
  usePageTitle('Verify')
  // Now, so that the page goes on working if the connection does not.
  useEffect(() => void openProofThread(), [])

  async function openFiles(files: File[]): Promise<void> {
    const sorted: Pair = {}
    for (const file of files.slice(0, 2))
      sorted[(await openProofThread().isProof(file)) ? 'proof' : 'work'] ??= { id: crypto.randomUUID(), file }
    const isTooMany = Object.keys(sorted).length < files.length
    setProblem(isTooMany ? tooMany : undefined)
    // A file is compared with the proof that is open. A new proof starts over.
    if (!isTooMany) setPair(({ proof }) => ({ proof, ...sorted }))
  }

  const isDragging = usePageTransfers((transfer) => {
    if ([...transfer.items].some((item) => item.webkitGetAsEntry()?.isDirectory)) setProblem(folder)
    else void openFiles([...transfer.files])
  })

  return (
    <div className="mx-auto max-w-5xl">
      <header className="mt-4 mb-8">
        <h1 className="text-4xl sm:text-5xl">Verify</h1>
        <p className="mt-2 max-w-2xl text-faint">
          Check a proof link by link, or look up who has registered a file. Both are read on this device. Of a
          file, only its fingerprint is sent to this site.
        </p>
      </header>
      <label className={clsx(dropZoneClass(isDragging), hasAny ? 'p-5' : 'min-h-72 p-6')}>
        {!hasAny && <FileSearch className="mb-4 size-10 text-accent" strokeWidth={1} />}
        <span className={hasAny ? undefined : 'font-serif text-3xl text-balance'}>
          {pair.proof && !pair.work
            ? 'Drop your own copy of the work, to hold it against this proof'
            : hasAny
              ? 'Drop another'
              : 'Drop a proof, or any file'}
        </span>
        <span className="mt-1.5 text-sm text-faint">
          or <span className="link">choose one</span>
        </span>
        <input
          type="file"
          multiple
          className="sr-only"
          onChange={({ target }) => {
            void openFiles([...(target.files ?? [])])
            target.value = ''
          }}
        />
      </label>
      {problem && <ProblemNote problem={problem} className="mt-3" />}
      {hasAny && <Results {...pair} onChange={setPair} />}
    </div>
  )
}
