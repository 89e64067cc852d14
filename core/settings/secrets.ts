import { servers } from '#core/storage/servers.ts'
import { operatorSettingNames } from './operator.ts'

export const secretSettingNames = [
  ...operatorSettingNames,
  ...Object.values(servers).flatMap(({ secretNames }) => secretNames),
]

/** Shorter parts, such as `https:` or `v1`, are not secret, and replacing them would garble the text. */
const shortestPart = 8

/** Replaces each secret with its name. A library may quote only a URL's path or query, so parts count too. */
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
