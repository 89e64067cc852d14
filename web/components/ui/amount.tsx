import type { ReactNode } from 'react'
import { formatExact } from '#core/base/format.ts'

/** An exact amount, for large type. Those after the fourth decimal are set small. */
export function Amount({ wei, unit = 'WIP' }: { wei: bigint; unit?: string }): ReactNode {
  const [, head, tail] = /^([^.]*(?:\.\d{1,4})?)(\d*)$/.exec(formatExact(wei)) ?? []
  return (
    <>
      {head}
      {tail && <span className="text-[max(0.5em,0.8125rem)]">{tail}</span>} {unit}
    </>
  )
}
