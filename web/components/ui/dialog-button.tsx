import type { LucideIcon } from 'lucide-react'
import { type ComponentType, type ReactNode, useState } from 'react'
import type { Problem } from '#core/base/problem.ts'
import { Button } from './button.tsx'
import { Spinner } from './loading.tsx'
import { ProblemNote } from './problem-note.tsx'

type Dialog<Subject> = ComponentType<{ subject: Subject; onClose(): void }>

type State<Subject> =
  { status: 'closed' | 'loading' | 'failed' } | { status: 'open'; Dialog: Dialog<Subject>; subject: Subject }

type Props<Subject> = {
  icon: LucideIcon
  subject: Subject
  load(): Promise<Dialog<Subject>>
  children: ReactNode
}

const notLoaded: Problem = {
  code: 'download-not-loaded',
  what: 'The download could not start.',
  why: 'The connection may have dropped, or the site was updated while you had it open.',
  how: 'Reload the page and try again.',
}

/** Loads a dialog on demand. The dialog keeps the subject as it was at the click. */
export function DialogButton<Subject>({ icon: Icon, subject, load, children }: Props<Subject>): ReactNode {
  const [state, setState] = useState<State<Subject>>({ status: 'closed' })

  async function open(): Promise<void> {
    setState({ status: 'loading' })
    try {
      setState({ status: 'open', Dialog: await load(), subject })
    } catch {
      setState({ status: 'failed' })
    }
  }

  return (
    <>
      <Button size="small" disabled={state.status === 'loading'} onClick={open}>
        {state.status === 'loading' ? <Spinner /> : <Icon />}
        {children}
      </Button>
      {state.status === 'failed' && <ProblemNote problem={notLoaded} className="w-full" />}
      {state.status === 'open' && (
        <state.Dialog subject={state.subject} onClose={() => setState({ status: 'closed' })} />
      )}
    </>
  )
}
