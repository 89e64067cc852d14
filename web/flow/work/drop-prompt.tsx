import { FileUp } from 'lucide-react'
import type { ReactNode } from 'react'
import { formatBytes } from '#domain/format.ts'
import { useSite } from '../site.ts'

/** The face of an empty drop zone. */
export function DropPrompt(): ReactNode {
  const { limits } = useSite()
  return (
    <>
      <FileUp className="size-9 text-accent" strokeWidth={1.1} />
      <span className="mt-3 font-serif text-2xl">Drop your work here</span>
      <span className="mt-1">
        or paste it, or <span className="link">choose a file</span>
      </span>
      <span className="mt-4 text-sm text-faint">
        Any kind, up to {formatBytes(limits.fileBytes)}. It stays on your device until you say so.
      </span>
    </>
  )
}
