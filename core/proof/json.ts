import type * as z from 'zod/mini'
import { measureJson } from '#core/base/json-shape.ts'
import { proofLimits } from './format.ts'

/** Whether it has deeper or more brackets than any file of a proof. A parser takes memory for each. */
export function isTangled(bytes: Uint8Array): boolean {
  const { depth, brackets } = measureJson(bytes)
  return depth > proofLimits.depth || brackets > 4 * proofLimits.works
}

function countKeys(value: unknown): number {
  if (typeof value !== 'object' || !value) return 0
  const inner = Object.values(value)
  return inner.reduce((sum, each) => sum + countKeys(each), Array.isArray(value) ? 0 : inner.length)
}

/** Undefined for anything but JSON of that shape. With a key twice, a reader would see one value and a parser another. */
export function parseJson<T>(bytes: Uint8Array, schema: z.ZodMiniType<T>): T | undefined {
  try {
    const value: unknown = JSON.parse(new TextDecoder().decode(bytes))
    return countKeys(value) === measureJson(bytes).keys ? schema.safeParse(value).data : undefined
  } catch {
    return undefined
  }
}

/** Whole numbers that may be large are written as strings of digits. */
export function writeJson(value: unknown): string {
  return `${JSON.stringify(value, (_, each) => (typeof each === 'bigint' ? `${each}` : each), 2)}\n`
}

/** The same whatever the order of the keys. */
export function isSame(one: unknown, other: unknown): boolean {
  if (typeof one !== 'object' || typeof other !== 'object' || !one || !other) return one === other
  const keys = new Set([...Object.keys(one), ...Object.keys(other)])
  return [...keys].every((key) => isSame(Reflect.get(one, key), Reflect.get(other, key)))
}
