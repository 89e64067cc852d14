import { ChevronLeft, ChevronRight } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { Button } from '#web/components/ui/button.tsx'

const pageSize = 25

/** A page of `items`, and the buttons that turn it. */
export function usePages<Item>(items: Item[]): { shown: Item[]; pager: ReactNode } {
  const [requested, setPage] = useState(0)
  const last = Math.max(0, Math.ceil(items.length / pageSize) - 1)
  const page = Math.min(requested, last)
  const shown = items.slice(page * pageSize, (page + 1) * pageSize)
  const pager = last > 0 && (
    <nav aria-label="Pages of works" className="flex items-center gap-2 text-sm tabular-nums">
      <Button size="icon" aria-label="Previous page" disabled={page === 0} onClick={() => setPage(page - 1)}>
        <ChevronLeft />
      </Button>
      <select
        aria-label="Page"
        className="control min-h-9! w-auto! py-1! text-sm!"
        value={page}
        onChange={({ target }) => setPage(Number(target.value))}
      >
        {Array.from({ length: last + 1 }, (_, each) => each).map((each) => (
          <option key={each} value={each}>
            {each * pageSize + 1}–{Math.min((each + 1) * pageSize, items.length)}
          </option>
        ))}
      </select>
      <Button size="icon" aria-label="Next page" disabled={page === last} onClick={() => setPage(page + 1)}>
        <ChevronRight />
      </Button>
    </nav>
  )
  return { shown, pager }
}
