import { type ReactNode, useState } from 'react'
import { Button } from './button.tsx'

const pageSize = 20

type Props<Item> = { items: Item[]; label: string; children: (item: Item) => ReactNode }

/** A list whose rows each read a work, so only some are shown at a time. */
export function Paged<Item>({ items, label, children }: Props<Item>): ReactNode {
  const [count, setCount] = useState(pageSize)
  return (
    <>
      <ul aria-label={label} className="divide-y divide-rule border-y border-rule empty:hidden">
        {items.slice(0, count).map(children)}
      </ul>
      {items.length > count && (
        <Button size="small" className="mt-4" onClick={() => setCount(count + pageSize)}>
          Show more of the {items.length.toLocaleString('en-US')}
        </Button>
      )}
    </>
  )
}
