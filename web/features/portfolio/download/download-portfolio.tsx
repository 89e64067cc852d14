import { Download } from 'lucide-react'
import { type ComponentType, type ReactNode, useState } from 'react'
import type { Problem } from '#domain/problem.ts'
import { Button } from '#ui/button.tsx'
import { Spinner } from '#ui/loading.tsx'
import { ProblemNote } from '#ui/problem-note.tsx'
import type { Portfolio } from './edition.ts'

type State =
  | { status: 'closed' | 'loading' | 'failed' }
  | { status: 'open'; Dialog: ComponentType<{ portfolio: Portfolio; onClose(): void }>; portfolio: Portfolio }

const notLoaded: Problem = {
  code: 'download-not-loaded',
  what: 'The download could not start.',
  why: 'The connection may have dropped, or the site was updated while you had it open.',
  how: 'Reload the page and try again.',
}

/** The file holds the portfolio as it stands at the click, even if the search for works goes on. */
export function DownloadPortfolio(portfolio: Portfolio): ReactNode {
  const [state, setState] = useState<State>({ status: 'closed' })

  async function open(): Promise<void> {
    setState({ status: 'loading' })
    try {
      setState({ status: 'open', Dialog: (await import('./download-dialog.tsx')).DownloadDialog, portfolio })
    } catch {
      setState({ status: 'failed' })
    }
  }

  return (
    <>
      <Button size="small" disabled={state.status === 'loading'} onClick={open}>
        {state.status === 'loading' ? <Spinner /> : <Download />}
        Download portfolio
      </Button>
      {state.status === 'failed' && <ProblemNote problem={notLoaded} className="w-full" />}
      {state.status === 'open' && (
        <state.Dialog portfolio={state.portfolio} onClose={() => setState({ status: 'closed' })} />
      )}
    </>
  )
}
