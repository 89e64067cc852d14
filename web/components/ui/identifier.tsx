import type { ReactNode } from 'react'
import { shorten } from '#core/base/format.ts'
import { CopyButton } from './copy-button.tsx'
import { ExternalLink } from './external-link.tsx'

/** An address or a hash: short, copyable, and a link where there is somewhere to go. */
export function Identifier({ value, name, href }: { value: string; name: string; href?: string }): ReactNode {
  const short = (
    <span title={value} className="font-mono text-[0.8125rem]">
      {shorten(value)}
    </span>
  )
  return (
    <span className="-my-2 inline-flex flex-wrap items-center gap-x-0.5">
      {href ? <ExternalLink href={href}>{short}</ExternalLink> : short}
      <CopyButton iconOnly text={value} label={`Copy ${name}`} />
    </span>
  )
}
