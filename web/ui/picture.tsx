import { type ReactNode, useState } from 'react'

type Props = { urls: string[]; alt: string; className?: string; fallback?: ReactNode }

/** A lazy image that tries each of its addresses in turn. */
export function Picture({ urls, alt, className, fallback }: Props): ReactNode {
  const [failed, setFailed] = useState<string[]>([])
  const src = urls.find((url) => !failed.includes(url))
  if (!src) return fallback
  return (
    <img
      src={src}
      alt={alt}
      loading="lazy"
      className={className}
      onError={() => setFailed([...failed, src])}
    />
  )
}
