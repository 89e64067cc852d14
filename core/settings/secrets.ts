import { operatorSettingNames } from './operator.ts'

export const secretSettingNames = [
  ...operatorSettingNames,
  'COLOPHON_STORAGE_KEY',
  'COLOPHON_PINATA_JWT',
  'COLOPHON_S3_SECRET_ACCESS_KEY',
]

/** Shorter parts, such as `https:` or `v1`, are no secret, and to replace them would garble the text. */
const shortestPart = 8

/** Puts each secret's name in its place. A library may quote only a URL's path or query, so parts count too. */
export function redact(text: string, env: object): string {
  let redacted = text
  for (const [name, value] of Object.entries(env)) {
    if (!secretSettingNames.includes(name) || typeof value !== 'string') continue
    const parts = [value.trim(), ...value.split(/[\s"/?&=#]+/)]
    for (const part of parts.filter(({ length }) => length >= shortestPart))
      for (const spelling of [part, encodeURIComponent(part)])
        redacted = redacted.replaceAll(spelling, `[${name}]`)
  }
  return redacted
}
