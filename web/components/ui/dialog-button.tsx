import { useMutation } from '@tanstack/react-query'
import type { LucideIcon } from 'lucide-react'
import type { ComponentType, ReactNode } from 'react'
import type { Problem } from '#core/base/problem.ts'
import { Button } from './button.tsx'
import { Spinner } from './loading.tsx'
import { ProblemNote } from './problem-note.tsx'

type Dialog<Subject> = ComponentType<{ subject: Subject; onClose(): void }>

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
  const open = useMutation<Dialog<Subject>, Error, Subject>({ mutationFn: load })
  return (
    <>
      <Button size="small" disabled={open.isPending} onClick={() => open.mutate(subject)}>
        {open.isPending ? <Spinner /> : <Icon />}
        {children}
      </Button>
      {open.isError && <ProblemNote problem={notLoaded} className="w-full" />}
      {open.isSuccess && <open.data subject={open.variables} onClose={open.reset} />}
    </>
  )
}
