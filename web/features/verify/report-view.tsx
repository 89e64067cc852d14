import { useQuery } from '@tanstack/react-query'
import { clsx } from 'clsx'
import { BadgeCheck, Check, CircleAlert, CircleDashed, CircleHelp, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { Link } from 'wouter'
import { confirmProof } from '#core/proof/confirm-proof.ts'
import {
  type CheckedWork,
  type CheckResult,
  describeVerdict,
  getProofVerdict,
  getWorkVerdict,
  offlineChecks,
  onlineChecks,
  type ProofReport,
  sortWorks,
  statusNames,
  type Verdict,
  verdictNames,
} from '#core/proof/report.ts'
import { assetPath } from '#core/site/links.ts'
import { untitled } from '#core/work/credit-line.ts'
import { Button } from '#web/components/ui/button.tsx'
import { Spinner } from '#web/components/ui/loading.tsx'
import { Paged } from '#web/components/ui/paged.tsx'
import { useSite } from '#web/hooks/use-site.ts'

const looks = {
  holds: { icon: <Check className="size-5 text-good" strokeWidth={2.5} />, className: 'sr-only' },
  fails: { icon: <X className="size-5 text-accent" strokeWidth={2.5} />, className: 'text-accent' },
  unproven: { icon: <CircleHelp className="size-5 text-accent" />, className: 'text-accent' },
  unchecked: { icon: <CircleDashed className="size-5 text-edge" />, className: 'text-faint' },
}

type ResultsProps = {
  heading: string
  labels: Record<string, string>
  results: Partial<Record<string, CheckResult>>
}

function Results({ heading, labels, results }: ResultsProps): ReactNode {
  return (
    <div>
      <h3 className="eyebrow">{heading}</h3>
      <ul className="mt-1 divide-y divide-rule">
        {Object.entries(labels).map(([name, label]) => {
          if (!results[name]) return null
          const { status, text } = results[name]
          return (
            <li key={name} data-link={name} data-status={status} className="flex gap-3 py-3">
              <span className="mt-0.5 shrink-0">{looks[status].icon}</span>
              <div className="min-w-0">
                <p className="font-medium">
                  {label}
                  <span className={looks[status].className}>: {statusNames[status]}</span>
                </p>
                <p className="mt-0.5 text-sm leading-relaxed text-faint">{text}</p>
              </div>
            </li>
          )
        })}
      </ul>
    </div>
  )
}

function VerdictIcon({ verdict, className }: { verdict: Verdict; className: string }): ReactNode {
  if (verdict === 'confirmed') return <BadgeCheck className={clsx('shrink-0 text-good', className)} />
  if (verdict === 'consistent') return <CircleDashed className={clsx('shrink-0 text-faint', className)} />
  return <CircleAlert className={clsx('shrink-0 text-accent', className)} />
}

function Work({ work, chainId, isOpen }: { work: CheckedWork; chainId: number; isOpen: boolean }): ReactNode {
  const verdict = getWorkVerdict(work)
  return (
    <li>
      <details open={isOpen}>
        <summary className="cursor-pointer py-4 marker:text-faint">
          <bdi className="font-serif text-2xl">{work.title ?? untitled}</bdi>
          {work.creators && (
            <span className="font-serif text-lg text-faint">
              {' '}
              by <bdi className="italic">{work.creators}</bdi>
            </span>
          )}
          <span className="ml-3 inline-flex items-center gap-1.5 text-sm whitespace-nowrap text-faint">
            <VerdictIcon verdict={verdict} className="size-4 translate-y-0.5 self-baseline" />
            {verdictNames[verdict]}
          </span>
        </summary>
        <div className="grid items-start gap-x-12 gap-y-6 pb-5 *:min-w-0 md:grid-cols-[3fr_2fr]">
          <Results heading="What the proof shows by itself" labels={offlineChecks} results={work.offline} />
          <div>
            <Results heading="What only the network can say" labels={onlineChecks} results={work.online} />
            {verdict === 'confirmed' && (
              <Link
                href={assetPath(chainId, work.claim.ipId)}
                className="link mt-2 inline-block py-1 text-sm"
              >
                See the work as it is today
              </Link>
            )}
          </div>
        </div>
      </details>
    </li>
  )
}

/** The offline results show at once. The network's are added when they come. */
export function ReportView({ offline, id }: { offline: ProofReport; id: string }): ReactNode {
  const { client, network } = useSite()
  const { data, isFetching, refetch } = useQuery({
    queryKey: ['confirmation', id],
    queryFn: () => confirmProof(client, { network, report: offline }),
    gcTime: 0,
  })
  const report = data ?? offline
  const verdict = getProofVerdict(report)
  const [headline, meaning] = describeVerdict(report)
  const isValid = verdict === 'confirmed' || verdict === 'consistent'

  return (
    <section aria-label="The proof">
      <div
        data-verdict={verdict}
        className={clsx(
          'mb-6 flex gap-4 p-5 sm:p-6',
          isValid ? 'sheet shadow-sheet' : 'rounded-xl bg-accent-wash',
        )}
      >
        <VerdictIcon verdict={verdict} className="mt-0.5 size-8 max-sm:hidden" />
        <div className="min-w-0 space-y-3">
          <div role="status">
            <h2 className="text-3xl">{headline}</h2>
            <p className="mt-2 max-w-2xl text-sm leading-relaxed">{meaning}</p>
          </div>
          {verdict === 'consistent' && report.chainId === network.id && (
            <Button size="small" disabled={isFetching} onClick={() => refetch()}>
              {isFetching && <Spinner />}
              {isFetching ? `Asking ${network.name}…` : 'Ask the network again'}
            </Button>
          )}
        </div>
      </div>
      <Paged items={sortWorks(report.works)} label="Works in the proof">
        {(work) => (
          <Work
            key={work.claim.ipId}
            work={work}
            chainId={report.chainId}
            isOpen={report.works.length === 1 || work.isGiven}
          />
        )}
      </Paged>
      <details className="mt-3 text-sm">
        <summary className="w-fit cursor-pointer py-1">
          The proof names chain {report.chainId}, and this registry
        </summary>
        <dl className="mt-2 grid gap-x-6 sm:grid-cols-[auto_1fr] sm:gap-y-1">
          {Object.entries(report.contracts).map(([name, address]) => (
            <div key={name} className="contents">
              <dt className="text-faint">{name}</dt>
              <dd className="font-mono text-xs wrap-anywhere max-sm:mb-2">{address}</dd>
            </div>
          ))}
        </dl>
      </details>
      <p className="mt-3 text-sm text-faint">
        The certificate and the read-me in a proof are summaries. They are not checked, and are not evidence.
      </p>
    </section>
  )
}
