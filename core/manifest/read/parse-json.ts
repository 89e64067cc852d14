import { printParseErrorCode, visit } from 'jsonc-parser'
import { ProblemError } from '#core/base/problem.ts'
import { formatNumber } from './amounts.ts'
import { jsonBroken, jsonShape } from './problems.ts'

/** Unlike `JSON.parse`, this keeps the digits of a number (as text), the order of keys, and repeated keys. */
export type Json = string | boolean | null | Json[] | JsonObject

type JsonObject = { fields: Field[] }

export type Field = [name: string, value: Json]

const maxDepth = 256

/** Strings and comments match too, so that digits inside them are skipped. */
const numbers = /"[^"\\]*(?:\\.[^"\\]*)*"?|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|(-?\d+(?:\.\d+)?(?:e[+-]?\d+)?)/gi

function toDecimal(digits: string): string {
  const number = Number(digits)
  const exponent = digits.split(/e/i)[1]
  // Beyond this range a double is 0 or Infinity.
  if (exponent) return Math.abs(Number(exponent)) < 300 ? formatNumber(number) : digits
  if (!digits.includes('.') || digits.length > 60) return digits
  const hasRoundingError = `${number}` === digits && formatNumber(number).length < digits.length - 4
  return hasRoundingError ? formatNumber(number) : digits.replace(/\.?0+$/, '')
}

export function isObject(value: Json): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

export const listFields = (value: Json): Field[] => (isObject(value) ? value.fields : [])

/** Parses JSON or JSON Lines. Allows comments, trailing commas and numbers such as 007. */
export function parseJson(text: string, fileName: string): Json {
  // Quoted, a number keeps its digits. jsonc-parser would round a long one, and reject 007.
  const quoted = text.trimEnd().replace(numbers, (all, digits) => (digits ? `"${toDecimal(digits)}"` : all))
  // The brackets turn JSON Lines into an array. The empty comment closes a comment that was left open, and the
  // null makes a comma at the end of the file an error, since that file may be cut short.
  const source = `[${quoted}\n/**/,null]`
  const stack: (Json[] | JsonObject)[] = []
  const values: Json[] = []
  let key = ''

  function add(value: Json): void {
    const parent = stack.at(-1) ?? values
    if (Array.isArray(parent)) parent.push(value)
    else parent.fields.push([key, value])
  }
  function open(container: Json[] | JsonObject): void {
    add(container)
    if (stack.push(container) > maxDepth) throw new ProblemError(jsonShape(fileName))
  }
  visit(
    source,
    {
      onObjectBegin: () => open({ fields: [] }),
      onArrayBegin: (at) => (at === 0 ? undefined : open([])),
      onObjectEnd: () => stack.pop(),
      onArrayEnd: () => stack.pop(),
      onObjectProperty(name) {
        key = name.trim()
      },
      onLiteralValue: add,
      onError(code, at, _length, line, column) {
        const startsRecord = stack.length === 0 && source.slice(at - column, at + 1).trim() === '{'
        if (startsRecord && printParseErrorCode(code) === 'CommaExpected') return
        throw new ProblemError(jsonBroken(fileName, Math.min(line + 1, quoted.split('\n').length)))
      },
    },
    { allowTrailingComma: true },
  )
  values.pop()
  return values.length === 1 ? (values[0] ?? null) : values
}
