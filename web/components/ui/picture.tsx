import type { ReactNode } from 'react'
import { useFallback } from '#web/hooks/use-fallback.ts'

type Props = { urls: string[]; alt: string; className?: string; fallback?: ReactNode }

/** A lazy image that moves to its next URL on an error or a stall. */
export function Picture({ urls, alt, className, fallback }: Props): ReactNode {
  const source = useFallback(urls)
  if (!source) return fallback
  return (
    <img
      loading="lazy"
      decoding="async"
      referrerPolicy="no-referrer"
      {...source}
      alt={alt}
      className={className}
    />
  )
}
