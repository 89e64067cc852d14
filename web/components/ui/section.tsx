import type { ReactNode } from 'react'

type Props = { id: string; title: string; titleClass?: string; className?: string; children: ReactNode }

/** A region that is named by its heading. `id` is the heading's. */
export function Section({ id, title, titleClass = 'eyebrow', className, children }: Props): ReactNode {
  return (
    <section aria-labelledby={id} className={className}>
      <h2 id={id} className={titleClass}>
        {title}
      </h2>
      {children}
    </section>
  )
}
