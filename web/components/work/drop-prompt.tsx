import { clsx } from 'clsx'
import { FileUp } from 'lucide-react'
import type { ReactNode } from 'react'
import { formatBytes } from '#core/base/format.ts'
import { useSite } from '#web/hooks/use-site.ts'

/** The content of an empty drop zone. */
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

/** For the label around a file input. */
export function dropZoneClass(isDragging: boolean): string {
  return clsx(
    'relative flex cursor-pointer flex-col items-center justify-center rounded-xl border border-dashed text-center motion-safe:transition-colors',
    'outline-offset-2 outline-accent hover:border-accent has-focus-visible:outline-2',
    isDragging ? 'border-accent bg-accent-wash' : 'border-edge bg-sheet',
  )
}
