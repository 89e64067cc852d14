// Not content-disposition: it writes `?` and raw quotes in the ASCII name, and keeps path and bidi characters.
/** A `Content-Disposition` (RFC 6266) that no file name can break out of. */
export function toDisposition(kind: 'inline' | 'attachment', filename: string | undefined): string {
  if (!filename) return kind
  const name = [...filename.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}/\\]/gu, '_')].slice(0, 255).join('')
  const ascii = name.replace(/[^ -~]|["%]/gu, '_')
  const encoded = encodeURIComponent(name).replace(
    /['()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  )
  return `${kind}; filename="${ascii}"; filename*=UTF-8''${encoded}`
}
