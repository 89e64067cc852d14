import { useMutation } from '@tanstack/react-query'
import { Download } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Problem } from '#core/base/problem.ts'
import { fetchDocument } from '#core/storage/gateway/fetch-document.ts'
import type { FoundFile } from '#core/storage/gateway/fetch-file.ts'
import { listMirrors } from '#core/storage/gateway/locate.ts'
import { forgetOutages } from '#core/storage/gateway/outages.ts'
import { saveFile } from '#web/adapters/save-file.ts'
import { Button } from '#web/components/ui/button.tsx'
import { Spinner } from '#web/components/ui/loading.tsx'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'
import { useSite } from '#web/hooks/use-site.ts'

type Props = { uri: string; name: string; found?: FoundFile | null; children?: ReactNode }

/** A gateway streams a file of any size to disk. One from anywhere else passes through the page's memory. */
const maxInMemoryBytes = 256 * 2 ** 20
const look = 'inline-flex items-center gap-1.5 py-1'

function notSaved(url: string | undefined): Problem {
  return {
    code: 'original-not-saved',
    what: 'The original could not be saved from here.',
    why: 'It is damaged or very large, or the website that holds it did not hand it over.',
    how: url ? 'Open it on that website, and save it from there.' : 'Ask the creator for a copy.',
    link: url ? { label: `Open it at ${new URL(url).host}`, href: url } : undefined,
  }
}

export function DownloadOriginal({ uri, name, found, children = 'Download the original' }: Props): ReactNode {
  const { gateways } = useSite()
  const mirror = found?.mirror ?? listMirrors(gateways, uri)[0]
  const download = useMutation({
    onMutate: forgetOutages,
    mutationFn: async () =>
      saveFile(await fetchDocument({ gateways, uri, maxBytes: maxInMemoryBytes }), name),
  })

  if (mirror?.gateway) {
    // A browser ignores `download` across origins, so the gateway is asked to name the file.
    const href = `${mirror.url}${mirror.url.includes('?') ? '&' : '?'}download=true&filename=${encodeURIComponent(name)}`
    return (
      <a href={href} rel="noreferrer" target="_blank" className={`link ${look}`}>
        <Download className="size-4" />
        <span>{children}</span>
      </a>
    )
  }
  return (
    <>
      <Button tone="link" className={look} disabled={download.isPending} onClick={() => download.mutate()}>
        {download.isPending ? <Spinner /> : <Download className="size-4" />}
        <span>{children}</span>
      </Button>
      {download.isError && <ProblemNote problem={notSaved(mirror?.url)} className="w-full text-ink" />}
    </>
  )
}
