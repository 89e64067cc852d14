import { Check } from 'lucide-react'
import { type ReactNode, useEffect, useRef } from 'react'
import type { Hash } from 'viem'
import { Identifier } from '#web/components/ui/identifier.tsx'

type Props = { title: ReactNode; hash?: Hash; children: ReactNode }

/** It takes the place of the button that was pressed, and so takes the focus too. */
export function OrderDone({ title, hash, children }: Props): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null)
  useEffect(() => heading.current?.focus(), [])
  return (
    <section className="sheet space-y-4 p-5 shadow-sheet sm:p-6">
      <Check className="size-9 rounded-full bg-wash p-2 text-good" strokeWidth={2.5} />
      <h2 ref={heading} tabIndex={-1} className="scroll-mt-28 text-3xl">
        {title}
      </h2>
      {hash && (
        <p className="text-sm text-faint">
          Transaction <Identifier value={hash} name="the transaction’s hash" explorerPath={`tx/${hash}`} />
        </p>
      )}
      <div className="flex flex-wrap gap-3 pt-1 *:grow">{children}</div>
    </section>
  )
}
