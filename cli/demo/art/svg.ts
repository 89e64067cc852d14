import type { Random } from './random.ts'

export type Point = readonly [x: number, y: number]

/** `inks` go from the color nearest the background to the strongest. */
export type Palette = { background: string; inks: readonly string[]; accent: string }

/** Returns SVG elements, from back to front. */
export type Motif = (random: Random, palette: Palette) => string[]

/** Every picture is a square of this size. */
export const side = 1000

export function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index)
}

export function polar([x, y]: Point, radius: number, angle: number): Point {
  return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]
}

/** Rounding keeps the files small, and the same wherever a sine differs in its last digit. */
function round(value: number): number {
  return Math.round(value * 10) / 10
}

export function element(name: string, attributes: Record<string, string | number>, children = ''): string {
  const written = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? round(value) : value}"`,
  )
  return `<${name}${written.join('')}>${children}</${name}>`
}

export function toPath(points: readonly Point[]): string {
  return `M${points.map(([x, y]) => `${round(x)} ${round(y)}`).join(' ')}`
}

export function disc([cx, cy]: Point, r: number, fill: string): string {
  return element('circle', { cx, cy, r, fill })
}

export function line(points: readonly Point[], stroke: string, width: number): string {
  return element('path', { d: toPath(points), stroke, 'stroke-width': width })
}

/** The color at a position from 0 to 1 in a gradient of `#rrggbb` colors. */
export function blend(colors: readonly string[], at: number): string {
  const position = Math.min(Math.max(at, 0), 1) * (colors.length - 1)
  const [from = '', to = from] = colors.slice(Math.floor(position))
  const channels = [1, 3, 5].map((start) => {
    const [low = 0, high = 0] = [from, to].map((color) => Number.parseInt(color.slice(start, start + 2), 16))
    return Math.round(low + (high - low) * (position % 1))
  })
  return `#${Buffer.from(channels).toString('hex')}`
}

export function clip(id: string, outline: string, content: string): string {
  return element('clipPath', { id }, outline) + element('g', { 'clip-path': `url(#${id})` }, content)
}

export function toSvg(background: string, content: string): string {
  const root = { xmlns: 'http://www.w3.org/2000/svg', viewBox: `0 0 ${side} ${side}` }
  const pen = { fill: 'none', 'stroke-linecap': 'round', 'stroke-linejoin': 'round' }
  const backdrop = element('rect', { width: side, height: side, fill: background })
  return element('svg', { ...root, width: 1600, height: 1600, ...pen }, backdrop + content)
}
