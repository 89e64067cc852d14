import { useEffect, useEffectEvent, useState } from 'react'

/** Takes files dropped or pasted anywhere on the page: a near miss must not make the browser open the file. */
export function usePageTransfers(onTransfer: (transfer: DataTransfer) => void): boolean {
  const [isDragging, setDragging] = useState(false)
  const receive = useEffectEvent(onTransfer)

  useEffect(() => {
    const listening = new AbortController()
    const listen = (
      type: 'dragover' | 'dragleave' | 'drop' | 'paste',
      react: (transfer: DataTransfer) => void,
    ): void =>
      addEventListener(
        type,
        (event) => {
          const transfer = 'clipboardData' in event ? event.clipboardData : event.dataTransfer
          if (!transfer?.types.includes('Files')) return
          event.preventDefault()
          setDragging(type === 'dragover')
          react(transfer)
        },
        listening,
      )
    listen('dragover', () => {})
    listen('dragleave', () => {})
    listen('drop', receive)
    listen('paste', receive)
    return () => listening.abort()
  }, [])

  return isDragging
}
