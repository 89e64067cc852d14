import { clsx } from 'clsx'
import { CircleAlert, CircleCheck, Info } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Service } from '#core/status/check-services.ts'
import { Spinner } from '#web/components/ui/loading.tsx'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'

const looks = {
  working: { Icon: CircleCheck, word: 'Answering', color: 'text-good' },
  limited: { Icon: Info, word: 'Limited', color: 'text-faint' },
  failing: { Icon: CircleAlert, word: 'Failing', color: 'text-accent' },
}

function Row({ name, url, isOwn, purpose, health }: Service): ReactNode {
  const look = health && looks[health.state]
  return (
    <li aria-label={name} className="px-5 py-4 sm:px-6">
      <div className="flex flex-wrap items-baseline justify-between gap-x-4">
        <h3 className="font-serif text-xl">
          {name}{' '}
          {isOwn && (
            <span className="ml-1 rounded-full bg-wash px-2 py-0.5 align-[0.15em] font-sans text-xs">
              Yours
            </span>
          )}
        </h3>
        <p className={clsx('flex items-center gap-1.5 text-sm font-medium', look?.color ?? 'text-faint')}>
          {look ? <look.Icon className="size-4" /> : <Spinner />}
          {look?.word ?? 'Checking…'}
        </p>
      </div>
      <p className="mt-0.5 text-sm text-faint">
        {purpose} {health?.detail}
      </p>
      <p className="mt-1.5 flex justify-between gap-4 font-mono text-xs text-faint">
        <span className="min-w-0 break-all">{new URL(url).host}</span>
        {health?.ms !== undefined && <span className="shrink-0">{health.ms.toLocaleString('en-US')} ms</span>}
      </p>
      {health?.problem && (
        <ProblemNote
          problem={health.problem}
          tone={health.state === 'failing' ? 'fault' : 'notice'}
          className="mt-3"
        />
      )}
    </li>
  )
}

export function ServiceList({ services }: { services: Service[] }): ReactNode {
  return (
    <ul className="sheet divide-y divide-rule">
      {services.map((service) => (
        <Row key={service.name} {...service} />
      ))}
    </ul>
  )
}
