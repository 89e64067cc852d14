// Browser storage can be full or switched off. Nothing stored here is the source of truth.

const fallback = new Map<string, string>()

export function readLocal(key: string): string | undefined {
  try {
    return fallback.get(key) ?? localStorage.getItem(`colophon.${key}`) ?? undefined
  } catch {
    return undefined
  }
}

export function writeLocal(key: string, value: string): void {
  try {
    localStorage.setItem(`colophon.${key}`, value)
    fallback.delete(key)
  } catch {
    fallback.set(key, value)
  }
}
