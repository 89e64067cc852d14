import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { formatExact, formatShare } from '#core/base/format.ts'
import { wholeShare } from '#core/license/parse-royalty.ts'
import { dividePayment, type Payees } from '#core/royalties/divide-payment.ts'
import { Amount } from '#web/components/ui/amount.tsx'
import { Section } from '#web/components/ui/section.tsx'
import { WorkLine } from '#web/components/work/work-line.tsx'

function Part({ wei, note }: { wei?: bigint; note: string }): ReactNode {
  return (
    <p className="ml-auto max-w-full text-right tabular-nums">
      {wei !== undefined && (
        <span className="block font-serif text-xl">
          <Amount wei={wei} />
        </span>
      )}
      <span className="text-sm text-faint">{note}</span>
    </p>
  )
}

type Props = { ipId: Address; payees: Payees; amount?: bigint }

/** With no amount yet, it shows the shares alone. */
export function DivisionList({ ipId, payees, amount }: Props): ReactNode {
  const { ancestors, registryShare, untracedShare } = payees
  const division = amount === undefined ? undefined : dividePayment(amount, payees)
  const kept = ancestors.reduce((rest, { share }) => rest - share, wholeShare - untracedShare)
  const other = (name: string, share: number, wei?: bigint): ReactNode =>
    share > 0 && (
      <li className="flex flex-wrap items-center gap-3 py-2.5">
        <span className="flex-1">{name}</span>
        <Part wei={wei} note={formatShare(share)} />
      </li>
    )

  return (
    <Section id="division" title="How it will divide">
      <ul className="mt-1 divide-y divide-rule">
        {other('The registry’s own fee, taken first', registryShare, division?.registry)}
        <WorkLine ipId={ipId}>
          <Part wei={division?.work} note={`keeps ${formatShare(kept)}`} />
        </WorkLine>
        {ancestors.map((ancestor, index) => (
          <WorkLine key={ancestor.ipId} ipId={ancestor.ipId}>
            <Part wei={division?.ancestors[index]} note={`${formatShare(ancestor.share)} royalty`} />
          </WorkLine>
        ))}
        {other('Ancestors under another royalty policy', untracedShare, division?.untraced)}
      </ul>
      <p className="mt-2 text-sm text-faint">
        Each part goes to the work’s owner, or to the co-creators who share in it.
        {division?.rounding
          ? ` Rounding leaves ${formatExact(division.rounding)} WIP with the registry.`
          : ''}
      </p>
    </Section>
  )
}
