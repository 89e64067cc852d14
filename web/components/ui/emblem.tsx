import type { ReactNode } from 'react'
import type { MediaFamily } from '#core/base/media-type.ts'

/** On a grid of 64: a shape that is tinted, and the lines that are drawn over it. */
type IconPaths = [tint: string, lines: string]

const circle = (x: number, y: number, r: number): string =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`

const landscape: IconPaths = [
  `M10 48v-5l13-15 11 12 7-7 13 13v2z${circle(43, 23, 3.5)}`,
  'M6 12h52v40H6zM10 16h44v32H10zM34 40l7 8',
]

const icons: Record<MediaFamily, IconPaths> = {
  image: landscape,
  photo: landscape,
  raw: [
    'M41 32l-4.5 7.8h-9L23 32l4.5-7.8h9z',
    `${circle(32, 32, 26)}${circle(32, 32, 22)}M41 32l-12.5 21.7M36.5 39.8h-25M27.5 39.8L15 18.1M23 32l12.5-21.7M27.5 24.2h25M36.5 24.2L49 45.9`,
  ],
  layered: ['M32 9l26 13-26 13L6 22z', 'M16 27L6 32l26 13 26-13-10-5M16 37L6 42l26 13 26-13-10-5'],
  model: [
    'M32 17l14 24H18z',
    'M32 5l23.4 13.5v27L32 59 8.6 45.5v-27zM32 5v12M8.6 18.5L32 17l23.4 1.5L46 41l9.4 4.5M46 41L32 59 18 41l-9.4 4.5M18 41L8.6 18.5',
  ],
  archive: ['M7 13h50v11H7z', 'M11 24v28h42V24M24 31h16v9H24zM28 35.5h8'],
  document: [
    'M20 21h9v10h-9z',
    'M13 6h28l10 10v42H13zM41 6v10h10M33 22h11M33 26.5h11M33 31h11M20 37h24M20 42.5h24M20 48h15',
  ],
  audio: [
    circle(32, 32, 8),
    `${circle(32, 32, 26)}${circle(32, 32, 1)}M11 32a21 21 0 0 1 21-21M16 32a16 16 0 0 1 16-16M53 32a21 21 0 0 1-21 21M48 32a16 16 0 0 1-16 16`,
  ],
  video: [
    'M27 25l12 7-12 7z',
    'M6 12h52v40H6zM15 12v40M49 12v40M6 22h9M6 32h9M6 42h9M49 22h9M49 32h9M49 42h9',
  ],
  other: [
    'M32 14q2 16 18 18-16 2-18 18-2-16-18-18 16-2 18-18z',
    `${circle(32, 32, 26)}M21 21l3 3M43 21l-3 3M21 43l3-3M43 43l-3-3`,
  ],
}

/** An icon for each family of files. Its lines keep their width at any size. */
export function Emblem({ family, className }: { family: MediaFamily; className?: string }): ReactNode {
  const [tint, lines] = icons[family]
  return (
    <svg
      aria-hidden="true"
      viewBox="0 0 64 64"
      fill="none"
      stroke="currentColor"
      strokeWidth={1.25}
      strokeLinecap="round"
      strokeLinejoin="round"
      className={className}
    >
      <path d={tint} fill="currentColor" fillOpacity={0.18} vectorEffect="non-scaling-stroke" />
      <path d={lines} vectorEffect="non-scaling-stroke" />
    </svg>
  )
}
