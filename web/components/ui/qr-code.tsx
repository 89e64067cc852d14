import type { ReactNode } from 'react'
import { encode } from 'uqr'

type Props = { text: string; subject: string; className?: string }

/** Black on white in either theme, with the four-module margin that scanners need. */
export function QrCode({ text, subject, className }: Props): ReactNode {
  const { data, size } = encode(text, { ecc: 'M', border: 4 })
  const path = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : ''))).join('')
  return (
    <svg role="img" viewBox={`0 0 ${size} ${size}`} shapeRendering="crispEdges" className={className}>
      <title>{`QR code of the link to this ${subject}`}</title>
      <rect width={size} height={size} fill="#fff" />
      <path d={path} fill="#000" />
    </svg>
  )
}
