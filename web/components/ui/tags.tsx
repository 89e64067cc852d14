import type { ReactNode } from 'react'

export function Tags({ tags }: { tags: string[] }): ReactNode {
  if (tags.length === 0) return null
  return (
    <ul aria-label="Tags" className="flex flex-wrap gap-1.5 text-sm">
      {tags.map((tag) => (
        <li key={tag} dir="auto" className="max-w-full rounded-full bg-wash px-2.5 py-0.5 text-faint">
          {tag}
        </li>
      ))}
    </ul>
  )
}
