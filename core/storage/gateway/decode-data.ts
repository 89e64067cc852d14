const percentSign = 0x25

/** As in a browser, a `%` that begins no escape is kept, as in "100% wool". */
function percentDecode(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new TextEncoder().encode(text)
  let length = 0
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] ?? 0
    const digits = byte === percentSign ? String.fromCharCode(...bytes.subarray(at + 1, at + 3)) : ''
    const isEscape = /^[0-9a-f]{2}$/i.test(digits)
    bytes[length++] = isEscape ? Number.parseInt(digits, 16) : byte
    if (isEscape) at += 2
  }
  return bytes.slice(0, length)
}

// Not `fetch(uri)`: the page's Content-Security-Policy forbids it, and it refuses base64url.
/** The bytes that a data URI carries, or undefined if its base64 is broken. Base64url is accepted too. */
export function decodeData(data: {
  isBase64: boolean
  payload: string
}): Uint8Array<ArrayBuffer> | undefined {
  const bytes = percentDecode(data.payload)
  if (!data.isBase64) return bytes
  try {
    const binary = atob(new TextDecoder().decode(bytes).replaceAll('-', '+').replaceAll('_', '/'))
    return Uint8Array.from(binary, (character) => character.charCodeAt(0))
  } catch {
    return undefined
  }
}
