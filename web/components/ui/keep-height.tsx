import { type ReactNode, useLayoutEffect, useRef } from 'react'

type Props = {
  /** When this changes, the box may shrink to fit again. */
  resetKey: unknown
  children: ReactNode
}

/** A box that grows and does not shrink, so that a button below it stays still when late data shortens its content. */
export function KeepHeight({ resetKey, children }: Props): ReactNode {
  const ref = useRef<HTMLDivElement>(null)

  // biome-ignore lint/correctness/useExhaustiveDependencies: `resetKey` is there to run this again.
  useLayoutEffect(() => {
    const box = ref.current
    const content = box?.firstElementChild
    if (!box || !content) return
    let tallest = { width: 0, height: 0 }
    const observer = new ResizeObserver(() => {
      const { width, height } = content.getBoundingClientRect()
      if (width !== tallest.width || height > tallest.height) tallest = { width, height }
      box.style.minHeight = `${tallest.height}px`
    })
    observer.observe(content, { box: 'border-box' })
    return () => observer.disconnect()
  }, [resetKey])

  return (
    <div ref={ref}>
      <div>{children}</div>
    </div>
  )
}
