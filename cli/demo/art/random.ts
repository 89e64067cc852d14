import { createHash } from 'node:crypto'

export type Random = {
  between(low: number, high: number): number
  pick<T>(items: readonly T[]): T
  /** Smooth 2D noise, roughly between -1 and 1, with peaks about one unit apart. */
  noise(x: number, y: number): number
}

/** The same seed gives the same picture, byte for byte, so a second run finds its works registered. */
export function createRandom(seed: string): Random {
  let count = 0
  const next = (): number =>
    createHash('sha256').update(`${seed}/${count++}`).digest().readUInt32BE() / 2 ** 32
  const between = (low: number, high: number): number => low + next() * (high - low)
  const waves = Array.from({ length: 7 }, () => ({
    angle: between(0, 2 * Math.PI),
    frequency: between(1.5, 6),
    phase: between(0, 2 * Math.PI),
  }))
  return {
    between,
    pick: <T>(items: readonly T[]): T => items[Math.floor(next() * items.length)] as T,
    noise: (x, y) =>
      waves.reduce(
        (sum, { angle, frequency, phase }) =>
          sum + Math.sin((x * Math.cos(angle) + y * Math.sin(angle)) * frequency + phase) / (frequency * 1.2),
        0,
      ),
  }
}
