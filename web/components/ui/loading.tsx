import { LoaderCircle } from 'lucide-react'
import type { ReactNode } from 'react'

export function Spinner(): ReactNode {
  return <LoaderCircle className="size-4 shrink-0 motion-safe:animate-spin" />
}

export function Loading({ children }: { children: ReactNode }): ReactNode {
  return (
    <p
      role="status"
      className="flex items-center justify-center gap-2.5 py-32 font-serif text-xl text-faint italic"
    >
      <Spinner />
      {children}
    </p>
  )
}
