import { type RefCallback, useCallback, useState } from 'react'

/** Whether an element has come within `rootMargin` of the viewport. Once true, it stays true. */
export function useIsNear(rootMargin: string): [RefCallback<Element>, boolean] {
  const [isNear, setNear] = useState(false)
  const ref = useCallback(
    (element: Element) => {
      const observer = new IntersectionObserver(
        (changes) => {
          if (!changes.some(({ isIntersecting }) => isIntersecting)) return
          observer.disconnect()
          setNear(true)
        },
        { rootMargin },
      )
      observer.observe(element)
      return () => observer.disconnect()
    },
    [rootMargin],
  )
  return [ref, isNear]
}
