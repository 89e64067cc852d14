import { ArrowUpRight } from 'lucide-react'
import type { ReactNode } from 'react'

export function ExternalLink(props: { href: string; className?: string; children: ReactNode }): ReactNode {
  return (
    <a href={props.href} target="_blank" rel="noreferrer" className={props.className ?? 'link'}>
      {props.children}
      <ArrowUpRight className="ml-0.5 inline size-3.5" />
      <span className="sr-only"> (opens a new tab)</span>
    </a>
  )
}
