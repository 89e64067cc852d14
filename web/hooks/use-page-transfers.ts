import { useEffect, useEffectEvent, useState } from 'react'

/** Takes files dropped or pasted anywhere on the page: a drop beside the zone must not make the browser open the file. */
export function usePageTransfers(onTransfer: (transfer: DataTransfer) => void): boolean {
  const [isDragging, setDragging] = useState(false)
  const receive = useEffectEvent(onTransfer)

  useEffect(() => {
    const listening = new AbortController()
    function handle(event: DragEvent | ClipboardEvent): void {
      const transfer = 'clipboardData' in event ? event.clipboardData : event.dataTransfer
      if (!transfer?.types.includes('Files')) return
      event.preventDefault()
      setDragging(event.type === 'dragover')
      if (event.type === 'drop' || event.type === 'paste') receive(transfer)
    }
    for (const type of ['dragover', 'dragleave', 'drop', 'paste'] as const)
      addEventListener(type, handle, listening)
    return () => listening.abort()
  }, [])

  return isDragging
}
