import { blend, disc, element, line, type Motif, type Point, polar, range, side, toPath } from './svg.ts'

/** Ribbons that follow one current, each stopping before it would touch another. */
export const current: Motif = ({ between, noise, pick }, { inks, accent }) => {
  const laid: { point: Point; width: number }[] = []
  const isFree = ([x, y]: Point, width: number): boolean =>
    Math.max(Math.abs(x - 500), Math.abs(y - 500)) < 455 - width / 2 &&
    laid.every(
      ({ point, width: other }) =>
        (point[0] - x) ** 2 + (point[1] - y) ** 2 > ((width + other) / 2 + 4.5) ** 2,
    )

  function follow(start: Point, width: number, stride: number): Point[] {
    const points: Point[] = []
    const length = between(8, 34)
    for (let point = start; points.length < length && isFree(point, width); ) {
      points.push(point)
      point = polar(point, stride, noise(point[0] / 950, point[1] / 950) * 1.25 - 0.45)
    }
    return points
  }

  const widths = [
    [44, 12],
    [26, 50],
    [14, 220],
    [7, 700],
    [3.5, 1100],
  ] as const
  return widths.flatMap(([width, tries]) =>
    range(tries).map(() => {
      const start: Point = [between(0, side), between(0, side)]
      const points = [...follow(start, width, -7).slice(1).reverse(), ...follow(start, width, 7)]
      if (points.length < 5) return ''
      laid.push(...points.map((point) => ({ point, width })))
      return line(points, between(0, 1) < 0.16 ? accent : pick(inks), width)
    }),
  )
}

/** Tiles of quarter circles, turned at random, whose stripes join into paths. */
export const paths: Motif = ({ pick }, { background, inks, accent }) => {
  const size = 150
  const stripes = [...inks, accent, ...inks.toReversed()]
  const band = size / (stripes.length + 1)
  const center: Point = [0, 0]

  function fan(corner: number): string {
    const transform = `rotate(${corner} 75 75)`
    const arc = (r: number, fill: string): string =>
      element('path', { d: `${toPath([center, [r, 0]])}A${r} ${r} 0 0 1 0 ${r}z`, fill, transform })
    const bands = stripes.map((ink, index) => {
      const radius = size - band * (index + 1)
      return arc(radius + band / 2 - 1, ink) + arc(radius - band / 2 + 1, background)
    })
    return bands.join('')
  }

  const tile = element('defs', {}, element('g', { id: 'tile' }, fan(0) + fan(180)))
  const tiles = range(36).map((index) => {
    const corner = `${50 + (index % 6) * size} ${50 + Math.floor(index / 6) * size}`
    const transform = `translate(${corner}) rotate(${pick([0, 90, 180, 270])} 75 75)`
    return element('use', { href: '#tile', transform })
  })
  return [tile, ...tiles]
}

/** Seeds placed at the golden angle, as in a sunflower. */
export const seedHead: Motif = ({ between }, { background, inks, accent }) => {
  const count = 900
  const goldenAngle = Math.PI * (3 - Math.sqrt(5))
  return range(count)
    .toReversed()
    .map((index) => {
      const out = index / count
      const angle = index * goldenAngle
      const base = polar([500, 500], 345 * out ** 0.56, angle)
      const length = 19 + 95 * out ** 3
      const [left, tip, right] = [out * 0.3 - 0.95, 0, 0.95 - out * 0.3].map((turn) =>
        polar(base, turn ? length * 0.55 : length, angle + turn)
          .map(Math.round)
          .join(' '),
      )
      const fill = blend([...inks, accent], out + between(-0.07, 0.07))
      const d = `${toPath([base])}Q${left} ${tip}Q${right} ${base.map(Math.round).join(' ')}z`
      return element('path', { d, fill, stroke: background, 'stroke-width': out * 1.6 })
    })
}

/** A tree's rings: each follows the last, and one year stands out. */
export const rings: Motif = ({ between, noise }, { inks, accent }) => {
  let radius = 2
  return range(80).map((year) => {
    const growth = 5.1 + noise(year / 14, 3) * 2.2
    radius += growth
    const points = range(141).map((step) => {
      const angle = (step / 140) * 2 * Math.PI
      const [x, y] = polar([0, 0], 0.3 + year / 260, angle)
      const wander = noise(x, y) * 0.075 + noise(x * 6, y * 6 + year / 50) * 0.012
      return polar([455 + year * 0.55, 535 - year * 0.45], radius * (1 + wander), angle)
    })
    if (year === 51) return line(points, accent, 5)
    const ink = blend(inks, year / 90 + between(0, 0.25))
    return line(points, ink, year > 76 ? 6 : growth * between(0.2, 0.5))
  })
}

/** Cow parsley, as in a cyanotype. */
export const umbels: Motif = ({ between }, { inks, accent }) => {
  const spread = (count: number, width: number): number[] =>
    range(count).map((index) => (index / (count - 1) - 0.5) * width + between(-0.07, 0.07))

  function bend(from: Point, length: number, angle: number, curl: number): Point[] {
    return range(15).map((step) => polar(from, (length * step) / 14, angle + (curl * step) / 14))
  }

  function plant(x: number, height: number, size: number, ink: string): string {
    const curl = between(-0.16, 0.16) + (x - 500) / 2400
    const stem = bend([500 + (x - 500) * 0.6, 1020], height, -Math.PI / 2, curl)
    const up = -Math.PI / 2 + curl * 2
    const rays = spread(13, 2.5).map((turn) => {
      const ray = bend(stem.at(-1) as Point, size * between(0.78, 1.05), up + turn * 1.15, -turn * 0.25)
      const end = ray.at(-1) as Point
      const florets = spread(9, 3.4).map((twist) => {
        const tip = polar(end, size * between(0.13, 0.24), up + turn * 0.6 + twist)
        return line([end, tip], ink, 0.8) + disc(tip, size * between(0.014, 0.026), ink)
      })
      return line(ray, ink, size / 90) + florets.join('')
    })
    return line(stem, ink, size / 34) + rays.join('')
  }

  const behind = range(9).map((index) =>
    plant(between(-150, 1150), between(260, 800), between(70, 115), blend(inks, index / 12)),
  )
  return [...behind, plant(180, 520, 125, accent), plant(820, 400, 110, accent), plant(560, 740, 175, accent)]
}
