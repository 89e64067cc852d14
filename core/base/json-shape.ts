const [quote, backslash, colon] = [0x22, 0x5c, 0x3a]

/** How deeply JSON is nested, and how many brackets and keys it has, for far less than it costs to parse it. */
export function measureJson(bytes: Uint8Array): { depth: number; brackets: number; keys: number } {
  const shape = { depth: 0, brackets: 0, keys: 0 }
  let [depth, isInText] = [0, false]
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at]
    if (isInText && byte === backslash) at++
    else if (byte === quote) isInText = !isInText
    else if (isInText) continue
    else if (byte === colon) shape.keys++
    else if (byte === 0x5d || byte === 0x7d) depth--
    else if (byte === 0x5b || byte === 0x7b) {
      shape.depth = Math.max(shape.depth, ++depth)
      shape.brackets++
    }
  }
  return shape
}
