import { ProblemError } from '#core/base/problem.ts'
import { formatNumber } from './amounts.ts'
import { jsonBroken } from './problems.ts'

/** Numbers are text. An object's keys are read with `listFields`. */
export type Json = string | boolean | null | Json[] | { [key: string]: Json }

export type Field = [name: string, value: Json]

const stringOrComment = /("[^"\\]*(?:\\.[^"\\]*)*"?)|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g
const token = /("[^"\\]*(?:\\.[^"\\]*)*"?)(\s*:)?|(-?\d+(?:\.\d+)?(?:e[+-]?\d{1,2})?)|,(?=\s*[\]}])/gi

function keepNumber(digits: string): string {
  const number = Number(digits)
  if (/e/i.test(digits)) return formatNumber(number)
  if (!digits.includes('.') || digits.length > 60) return digits
  const isNoise = `${number}` === digits && formatNumber(number).length < digits.length - 4
  return isNoise ? formatNumber(number) : digits.replace(/\.?0+$/, '')
}

/**
 * `JSON.parse` keeps only the last of two equal keys, moves numeric keys to the front and rounds long numbers.
 * So keys are numbered and numbers quoted before it sees them. Comments and trailing commas go at the same time.
 */
function protect(text: string): string {
  let count = 0
  return text
    .replace(stringOrComment, '$1')
    .replace(token, (_, string?: string, colon?: string, digits?: string) => {
      if (digits) return `"${keepNumber(digits)}"`
      return colon ? `"${count++}:${string?.slice(1)}:` : (string ?? '')
    })
}

export function isObject(value: Json | undefined): value is { [key: string]: Json } {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

export function listFields(value: Json | undefined): Field[] {
  if (!isObject(value)) return []
  return Object.entries(value).map(([key, inner]) => [key.slice(key.indexOf(':') + 1).trim(), inner])
}

/** Only some browsers say where. */
function findMistake(text: string): number | undefined {
  try {
    JSON.parse(text)
  } catch (error) {
    const [, position, line] = /position (\d+)|line (\d+) column/.exec(`${error}`) ?? []
    if (position) return text.slice(0, Number(position)).split('\n').length
    if (line) return Number(line)
  }
  return undefined
}

/** One document, or one on each line. */
export function parseJson(text: string, name: string): Json {
  const safe = protect(text)
  try {
    return JSON.parse(safe)
  } catch {
    try {
      return JSON.parse(`[${safe.trim().replace(/(?<=\})[ \t]*\n\s*(?=\{)/g, ',')}]`)
    } catch (cause) {
      throw new ProblemError(jsonBroken(name, findMistake(text)), { cause })
    }
  }
}
