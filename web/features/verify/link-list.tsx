import { Check, CircleDashed, CircleHelp, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { type CheckResult, statusNames } from '#core/proof/report.ts'

const marks = {
  holds: <Check className="size-5 text-good" strokeWidth={2.5} />,
  fails: <X className="size-5 text-accent" strokeWidth={2.5} />,
  unproven: <CircleHelp className="size-5 text-accent" />,
  unchecked: <CircleDashed className="size-5 text-edge" />,
}

type Props = { heading: string; labels: Record<string, string>; links: Partial<Record<string, CheckResult>> }

export function CheckList({ heading, labels, links }: Props): ReactNode {
  return (
    <div>
      <h3 className="eyebrow">{heading}</h3>
      <ul className="mt-1 divide-y divide-rule">
        {Object.entries(labels).map(([name, label]) => {
          const link = links[name]
          return (
            link && (
              <li key={name} data-link={name} data-status={link.status} className="flex gap-3 py-3">
                <span className="mt-0.5 shrink-0">{marks[link.status]}</span>
                <div className="min-w-0">
                  <p className="font-medium">
                    {label}
                    <span
                      className={
                        link.status === 'holds'
                          ? 'sr-only'
                          : link.status === 'unchecked'
                            ? 'text-faint'
                            : 'text-accent'
                      }
                    >
                      : {statusNames[link.status]}
                    </span>
                  </p>
                  <p className="mt-0.5 text-sm leading-relaxed text-faint">{link.text}</p>
                </div>
              </li>
            )
          )
        })}
      </ul>
    </div>
  )
}
