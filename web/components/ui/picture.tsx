import type { ReactNode } from 'react'
import { useFallback } from '#web/hooks/use-fallback.ts'

type Props = { urls: string[]; alt: string; className?: string; fallback?: ReactNode }

/** A lazy image that moves to its next address on an error or a stall. */
export function Picture({ urls, alt, className, fallback }: Props): ReactNode {
  const attempt = useFallback(urls)
  if (!attempt) return fallback
  return (
    <img
      loading="lazy"
      decoding="async"
      referrerPolicy="no-referrer"
      {...attempt}
      alt={alt}
      className={className}
    />
  )
}
