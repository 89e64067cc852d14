import { useQueries, useQueryClient } from '@tanstack/react-query'
import { clsx } from 'clsx'
import { CircleAlert, CircleCheck, Info, RefreshCw } from 'lucide-react'
import { type ReactNode, useId } from 'react'
import { plural } from '#core/base/format.ts'
import { listServices, type Service } from '#core/status/check-services.ts'
import { writeDiagnostics } from '#core/status/write-diagnostics.ts'
import { Button } from '#web/components/ui/button.tsx'
import { CopyButton } from '#web/components/ui/copy-button.tsx'
import { Spinner } from '#web/components/ui/loading.tsx'
import { ProblemNote } from '#web/components/ui/problem-note.tsx'
import { Section } from '#web/components/ui/section.tsx'
import { WalletProvider } from '#web/components/wallet/wallet-provider.tsx'
import { usePageTitle } from '#web/hooks/use-page-title.ts'
import { useSite } from '#web/hooks/use-site.ts'
import { EndpointsForm } from './endpoints-form.tsx'
import { useWalletFacts, WalletPanel } from './wallet-panel.tsx'

const looks = {
  working: { Icon: CircleCheck, word: 'Answering', color: 'text-good' },
  limited: { Icon: Info, word: 'Limited', color: 'text-faint' },
  failing: { Icon: CircleAlert, word: 'Failing', color: 'text-accent' },
}

function ServiceItem({ name, url, isOwn, purpose, health }: Service): ReactNode {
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

function summarize(services: Service[]): string {
  const failing = services.filter(({ health }) => health?.state === 'failing').length
  if (failing > 0) return `${plural(failing, 'service is', 'services are')} failing.`
  if (services.some(({ health }) => !health)) return 'Checking each service…'
  if (services.some(({ health }) => health?.problem)) return 'Every service answers, but not all in full.'
  return 'Every service is answering.'
}

function StatusSection({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <Section id={useId()} title={name} titleClass="eyebrow mb-3" className="min-w-0">
      {children}
    </Section>
  )
}

function WalletSections({ services }: { services: Service[] }): ReactNode {
  const { network } = useSite()
  const wallet = useWalletFacts()
  const text = writeDiagnostics({ network, services, wallet, browser: navigator.userAgent, now: new Date() })
  return (
    <>
      <StatusSection name="Your wallet">
        <WalletPanel wallet={wallet} />
      </StatusSection>
      <StatusSection name="Asking for help">
        <p className="mb-3 text-sm leading-relaxed text-faint">
          Send this page’s findings to whoever is helping you. They name your browser and your wallet’s public
          address, and hold no key, password or sign-in.
        </p>
        <CopyButton text={text} label="Copy diagnostics" />
        <details className="mt-3 text-sm">
          <summary className="cursor-pointer py-1 text-faint hover:text-ink">See what is copied</summary>
          <pre className="mt-2 rounded-lg bg-wash p-3.5 text-xs leading-relaxed whitespace-pre-wrap">
            {text}
          </pre>
        </details>
      </StatusSection>
    </>
  )
}

export function StatusPage(): ReactNode {
  usePageTitle('Status')
  const site = useSite()
  const queries = useQueryClient()
  const listed = listServices(site)
  const results = useQueries({
    queries: listed.map(({ name, url, check }) => ({
      queryKey: ['status', name, url],
      queryFn: check,
      refetchInterval: 60_000,
      gcTime: 0,
    })),
  })
  const services = listed.map((service, index) => ({ ...service, health: results[index]?.data }))
  const isChecking = results.some(({ isFetching }) => isFetching)

  return (
    <>
      <div className="flex flex-wrap items-end justify-between gap-4">
        <div>
          <h1 className="text-4xl sm:text-5xl">Status</h1>
          <p role="status" className="mt-2 font-serif text-xl text-faint italic">
            {summarize(services)}
          </p>
        </div>
        <Button size="small" disabled={isChecking} onClick={() => queries.invalidateQueries()}>
          {isChecking ? <Spinner /> : <RefreshCw />}
          Check again
        </Button>
      </div>
      <div className="mt-9 grid items-start gap-x-12 gap-y-10 lg:grid-cols-[minmax(0,1fr)_24rem]">
        <div className="min-w-0 space-y-10">
          <StatusSection name="Services">
            <ul className="sheet divide-y divide-rule">
              {services.map((service) => (
                <ServiceItem key={service.name} {...service} />
              ))}
            </ul>
          </StatusSection>
          <StatusSection name="Your own connections">
            <EndpointsForm />
          </StatusSection>
        </div>
        <div className="min-w-0 space-y-10">
          {/* New endpoints make a new wallet configuration, which reconnects only as it mounts. */}
          <WalletProvider key={JSON.stringify(site.own)}>
            <WalletSections services={services} />
          </WalletProvider>
        </div>
      </div>
    </>
  )
}
