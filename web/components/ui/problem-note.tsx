import { clsx } from 'clsx'
import { CircleAlert, Info } from 'lucide-react'
import type { ReactNode } from 'react'
import { Link } from 'wouter'
import type { Problem } from '#core/base/problem.ts'
import { Button } from './button.tsx'
import { ExternalLink } from './external-link.tsx'

type Props = {
  problem: Problem
  /** A `notice` is information and not an error, such as a declined prompt. */
  tone?: 'fault' | 'notice'
  id?: string
  className?: string
  /** The fix, as buttons. */
  children?: ReactNode
  onRetry?: () => void
}

export function ProblemNote({ problem, tone = 'fault', id, className, children, onRetry }: Props): ReactNode {
  const isFault = tone === 'fault'
  const Icon = isFault ? CircleAlert : Info
  const { link } = problem
  return (
    <div
      id={id}
      role={isFault ? 'alert' : 'status'}
      data-problem={problem.code}
      className={clsx(
        'flex gap-2.5 rounded-lg p-3.5 text-left text-sm',
        isFault ? 'bg-accent-wash' : 'bg-wash',
        className,
      )}
    >
      <Icon className={clsx('mt-0.5 size-4 shrink-0', isFault ? 'text-accent' : 'text-faint')} />
      <div className="min-w-0 space-y-1 leading-relaxed">
        <p className="font-semibold">{problem.what}</p>
        <p>
          {problem.why} {problem.how}
        </p>
        {(link || children || onRetry) && (
          <div className="flex flex-wrap items-center gap-3 pt-1.5">
            {children}
            {onRetry && (
              <Button size="small" onClick={() => onRetry()}>
                Try again
              </Button>
            )}
            {link?.href.startsWith('/') ? (
              <Link href={link.href} className="link">
                {link.label}
              </Link>
            ) : (
              link && <ExternalLink href={link.href}>{link.label}</ExternalLink>
            )}
          </div>
        )}
      </div>
    </div>
  )
}
