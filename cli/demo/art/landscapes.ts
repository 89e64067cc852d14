import type { Random } from './random.ts'
import { blend, disc, element, line, type Motif, type Point, range, side, toPath } from './svg.ts'

function fade(id: string, top: string, bottom: string): string {
  const stops = [top, bottom].map((color, offset) => element('stop', { offset, 'stop-color': color }))
  return element('linearGradient', { id, x2: 0, y2: 1 }, stops.join(''))
}

/** The absolute value of the noise turns round hills into sharp peaks. */
function skyline({ noise }: Random, depth: number, level: number, height: number): Point[] {
  return range(201).map((step) => {
    const x = (step * side) / 200
    const peaks = range(5).map(
      (octave) => Math.abs(noise((x / 620) * 2.3 ** octave, depth * 7 + octave)) / 2.3 ** octave,
    )
    return [x, level + height * peaks.reduce((sum, peak) => sum + peak, -0.7)]
  })
}

function below(points: Point[], floor = side): string {
  return `${toPath([...points, [side, floor], [0, floor]])}z`
}

export const stars: Motif = ({ between }, { accent }) =>
  range(220).map(() => disc([between(0, side), between(0, 560)], 0.6 + between(0, 1.2) ** 4, accent))

export const sun: Motif = (_, { accent }) => {
  const halo = range(5).map((ring) =>
    element('circle', { cx: 650, cy: 290, r: 150 + ring * 48, fill: accent, opacity: '0.05' }),
  )
  return [...halo, disc([650, 290], 108, accent)]
}

export const ridges: Motif = (random, { background, inks }) =>
  range(7).map((depth) => {
    const color = blend(inks, depth / 6)
    const level = 440 + depth * 74
    const outline = below(skyline(random, depth, level, 135 - depth * 4), Math.min(level + 280, side))
    const mist = blend([color, inks[0] ?? background], 0.55 - depth * 0.085)
    return fade(`ridge${depth}`, color, mist) + element('path', { d: outline, fill: `url(#ridge${depth})` })
  })

/** Hills drawn as lines. Each hides those behind it. */
export const engraving: Motif = ({ noise }, { background, inks, accent }) => {
  const rows = range(62).map((row) => {
    const points = range(126).map((step): Point => {
      const x = step * 8
      const swell = Math.sin((Math.PI * (row + 14)) / 80)
      const rise = noise(x / 380, row / 22) * 88 + noise(x / 110, row / 9 + 5) * 12
      return [x, 480 + row * 9.6 - swell * rise]
    })
    return (
      element('path', { d: below(points), fill: background }) + line(points, blend(inks, 0.3 + row / 80), 3)
    )
  })
  const moon = range(30).map((row) => {
    const y = (row - 14.5) * 13
    const half = Math.sqrt(192 ** 2 - y ** 2)
    const ends = [-half, half].map((x): Point => [500 + x, 320 + y])
    return line(ends, accent, 11.5 - row * 0.24)
  })
  return [...moon, ...rows]
}

/** Rows of overlapping fans, the old pattern for the sea. */
export const swell: Motif = ({ between, noise }, { background, inks, accent }) => {
  const fans = range(19).flatMap((row) => {
    const radius = 44 + row * 3.4
    const y = 500 + row * 19 + row ** 2 * 0.75
    return range(15).flatMap((column) => {
      const x = 500 + (column - 7 + (row % 2) / 2) * radius * 1.7
      if (Math.abs(x - 500) > 500 + radius) return []
      const center: Point = [x, y + noise(x / 520, row / 9) * 26]
      const isLit = Math.abs(x - 500) < between(-40, 170)
      const ink = isLit ? accent : blend(inks, row / 18 + between(-0.14, 0.14))
      return range(9).map((ring) =>
        disc(
          center,
          radius * (1 - Math.floor(ring / 2) * 0.2 - (ring % 2) * 0.035),
          ring % 2 ? ink : background,
        ),
      )
    })
  })
  return [disc([500, 330], 190, accent), ...fans]
}
