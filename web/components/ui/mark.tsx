import type { ReactNode } from 'react'

/** The logo: a book's last lines, which printers set shorter and shorter. */
export function Mark({ className }: { className?: string }): ReactNode {
  return (
    <svg viewBox="0 0 24 24" aria-hidden="true" className={className}>
      <path
        d="M2 4h20M5.5 9.5h13M9 15h6M12 20.5h0"
        stroke="currentColor"
        strokeWidth="2.2"
        strokeLinecap="round"
      />
    </svg>
  )
}
