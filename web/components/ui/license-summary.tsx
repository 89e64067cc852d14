import { ArrowRight, Check, type LucideIcon, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { describeTerms } from '#core/license/describe-terms.ts'
import type { Terms, TermsContracts } from '#core/license/terms.ts'
import { ExternalLink } from './external-link.tsx'

function Rules(props: { heading: string; lines: string[]; icon: LucideIcon; tint: string }): ReactNode {
  if (props.lines.length === 0) return null
  return (
    <div>
      <h3 className="eyebrow">{props.heading}</h3>
      <ul className="mt-2 space-y-1.5">
        {props.lines.map((line) => (
          <li key={line} className="flex gap-2.5">
            <props.icon className={`mt-0.5 size-4 shrink-0 ${props.tint}`} />
            <span className="min-w-0">{line}</span>
          </li>
        ))}
      </ul>
    </div>
  )
}

const headings = {
  anyone: ['Others may', 'Others may not', 'They must'],
  licensee: ['Licensees may', 'Licensees may not', 'They must'],
} as const

type Props = {
  terms: Terms
  contracts: TermsContracts
  reader?: keyof typeof headings
  clausesOpen?: boolean
  children?: ReactNode
}

export function LicenseSummary(props: Props): ReactNode {
  const { terms, contracts, reader = 'anyone', clausesOpen, children } = props
  const [allowed, forbidden, required] = headings[reader]
  const { name, may, mayNot, must, notes, clauses } = describeTerms(terms, contracts)
  return (
    <div className="space-y-4 text-sm">
      <h2 className="text-2xl">{name}</h2>
      {children}
      <Rules heading={allowed} lines={may} icon={Check} tint="text-good" />
      <Rules heading={forbidden} lines={mayNot} icon={X} tint="text-accent" />
      <Rules heading={required} lines={must} icon={ArrowRight} tint="text-faint" />
      {notes.map((note) => (
        <p key={note} className="border-l-2 border-accent pl-3 leading-relaxed">
          {note}
        </p>
      ))}
      {clauses.length > 0 ? (
        <details open={clausesOpen} className="border-t border-rule pt-3 text-faint">
          <summary className="cursor-pointer py-1 font-medium text-ink">
            Standard clauses that come along
          </summary>
          <ul className="my-2 list-disc space-y-1 pl-5">
            {clauses.map((clause) => (
              <li key={clause}>{clause}</li>
            ))}
          </ul>
          <ExternalLink href={terms.uri}>Read the clauses in full</ExternalLink>
        </details>
      ) : (
        terms.uri && (
          <p className="border-t border-rule pt-3 text-faint">
            Further clauses, which Colophon has not read, are at{' '}
            <span className="break-all">{terms.uri.slice(0, 300)}</span>
          </p>
        )
      )}
    </div>
  )
}
