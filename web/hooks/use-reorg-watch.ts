import { useEffect, useEffectEvent } from 'react'

/** Runs `watch` while `key` is set, and starts it again when `key` changes. */
export function useReorgWatch(
  key: string | undefined,
  watch: (signal: AbortSignal) => Promise<unknown>,
): void {
  const start = useEffectEvent(watch)
  useEffect(() => {
    if (!key) return
    const controller = new AbortController()
    start(controller.signal).catch(() => {})
    return () => controller.abort()
  }, [key])
}
