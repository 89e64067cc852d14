import type { ReactNode } from 'react'
import { shorten } from '#core/base/format.ts'
import { toExplorerUrl } from '#core/site/site.ts'
import { useSite } from '#web/hooks/use-site.ts'
import { CopyButton } from './copy-button.tsx'
import { ExternalLink } from './external-link.tsx'

type Props = { value: string; name: string; explorerPath?: string }

/** An address or a hash: short, copyable, and a link if the network has an explorer. */
export function Identifier({ value, name, explorerPath }: Props): ReactNode {
  const site = useSite()
  const href = explorerPath && toExplorerUrl(site, explorerPath)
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
