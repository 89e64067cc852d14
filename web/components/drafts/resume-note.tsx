import type { LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { Link } from 'wouter'

export function ResumeNote(props: {
  icon: LucideIcon
  href: string
  title: string
  children: ReactNode
}): ReactNode {
  return (
    <div className="sheet relative mt-10 flex items-center gap-3 p-3 has-[a:hover]:border-accent [.sheet+&]:mt-3">
      <props.icon className="size-14 shrink-0 rounded-lg border border-rule bg-wash p-4 text-edge" />
      <div>
        <Link href={props.href} className="font-serif text-xl after:absolute after:inset-0">
          {props.title}
        </Link>
        <p className="text-sm text-faint">{props.children}</p>
      </div>
    </div>
  )
}
