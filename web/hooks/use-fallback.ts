import { type RefCallback, useCallback, useState } from 'react'

type MediaElement = HTMLImageElement | HTMLMediaElement

export type SourceProps = { src: string; ref: RefCallback<MediaElement>; onError: () => void }

const stallMs = 8_000
/** The last URL gets longer, because there is no other to try. */
const lastStallMs = 30_000

/** Nothing has arrived. A picture knows its width from its first bytes, long before a large one has loaded. */
function isStalled(element: MediaElement): boolean {
  if (element instanceof HTMLImageElement) return !element.complete && element.naturalWidth === 0
  // A phone may fetch nothing until Play is pressed, which is no stall.
  return element.readyState === element.HAVE_NOTHING && element.networkState === element.NETWORK_LOADING
}

/** Props for an `img`, `audio` or `video` that tries each URL in turn. Undefined once all have failed. */
export function useFallback(urls: readonly string[]): SourceProps | undefined {
  const [failed, setFailed] = useState<string[]>([])
  const [chosen, setChosen] = useState<string>()
  const remaining = urls.filter((url) => !failed.includes(url))
  // The order changes as hosts fail and recover, which is no reason to load a picture twice.
  const src = chosen && remaining.includes(chosen) ? chosen : remaining[0]
  if (src !== chosen) setChosen(src)
  const timeoutMs = remaining.length > 1 ? stallMs : lastStallMs

  const onError = useCallback(() => setFailed((earlier) => (src ? [...earlier, src] : earlier)), [src])
  const ref = useCallback(
    (element: MediaElement | null) => {
      if (!element) return
      let timer: ReturnType<typeof setTimeout> | undefined
      // A lazy picture asks for nothing until it nears the screen, so the clock runs only while it is there.
      const observer = new IntersectionObserver((entries) => {
        clearTimeout(timer)
        if (entries.at(-1)?.isIntersecting)
          timer = setTimeout(() => isStalled(element) && onError(), timeoutMs)
      })
      observer.observe(element)
      return () => {
        observer.disconnect()
        clearTimeout(timer)
      }
    },
    [onError, timeoutMs],
  )

  return src === undefined ? undefined : { src, ref, onError }
}
