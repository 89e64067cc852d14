import type * as z from 'zod/mini'
import { proofLimits } from './format.ts'

const [quote, backslash] = [0x22, 0x5c]

/** Whether it has deeper or more brackets than any file of a proof. A parser takes memory for each. */
export function isTangled(bytes: Uint8Array): boolean {
  let [depth, opened, isInText] = [0, 0, false]
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at]
    if (isInText && byte === backslash) at++
    else if (byte === quote) isInText = !isInText
    else if (isInText) continue
    else if (byte === 0x5d || byte === 0x7d) depth--
    else if (byte === 0x5b || byte === 0x7b) {
      if (++depth > proofLimits.depth || ++opened > 4 * proofLimits.works) return true
    }
  }
  return false
}

/** Undefined for anything but JSON of that shape. */
export function parseJson<T>(bytes: Uint8Array, schema: z.ZodMiniType<T>): T | undefined {
  try {
    return schema.safeParse(JSON.parse(new TextDecoder().decode(bytes))).data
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
