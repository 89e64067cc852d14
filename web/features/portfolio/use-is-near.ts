import { type RefCallback, useCallback, useState } from 'react'

/** Whether an element has come within a screen of the viewport. Once it has, it stays so. */
export function useIsNear(): [RefCallback<Element>, boolean] {
  const [isNear, setNear] = useState(false)
  const ref = useCallback((element: Element) => {
    const observer = new IntersectionObserver(
      (changes) => {
        if (!changes.some(({ isIntersecting }) => isIntersecting)) return
        observer.disconnect()
        setNear(true)
      },
      { rootMargin: '100% 0px' },
    )
    observer.observe(element)
    return () => observer.disconnect()
  }, [])
  return [ref, isNear]
}
