import { QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query'
import { type ReactNode, useMemo } from 'react'
import { Link, useRoute } from 'wouter'
import { toProblem } from '#domain/problem.ts'
import { useOwnEndpoints } from '#flow/own-endpoints.ts'
import { createSite, SiteContext } from '#flow/site.ts'
import { callWorker } from '#storage/call-worker.ts'
import { Loading } from '#ui/loading.tsx'
import { ProblemPage } from '#ui/problem-page.tsx'
import type { Config } from '#worker/api.ts'
import { Routes } from './routes.tsx'
import { Shell } from './shell.tsx'

const queries = new QueryClient({
  defaultOptions: {
    queries: {
      // Transports retry for themselves, and a browser that is "offline" can still reach a local sandbox.
      retry: false,
      networkMode: 'always',
      refetchOnWindowFocus: false,
      queryKeyHashFn: (key) =>
        JSON.stringify(key, (_, value) => (typeof value === 'bigint' ? `${value}n` : value)),
    },
    mutations: { networkMode: 'always' },
  },
})

/** When that RPC breaks, so does every page, and the way back must be in sight. */
function OwnRpcNotice(): ReactNode {
  const [isOnStatus] = useRoute('/status')
  if (isOnStatus) return null
  return (
    <p className="mb-5 text-sm text-faint">
      This browser uses your own network connection.{' '}
      <Link href="/status" className="link">
        Check or reset it
      </Link>
    </p>
  )
}

function Configured(): ReactNode {
  const {
    data: config,
    error,
    refetch,
  } = useQuery({
    queryKey: ['config'],
    queryFn: () => callWorker<Config>('/api/config'),
    staleTime: 'static',
  })
  const own = useOwnEndpoints(config?.network.id)
  const site = useMemo(() => config && createSite(config, own), [config, own])
  return (
    <Shell network={site?.network}>
      {site ? (
        <SiteContext value={site}>
          {own.rpcUrl && <OwnRpcNotice />}
          <Routes />
        </SiteContext>
      ) : error ? (
        <ProblemPage problem={toProblem(error)} onRetry={() => refetch()} />
      ) : (
        <Loading>Opening…</Loading>
      )}
    </Shell>
  )
}

export function App(): ReactNode {
  return (
    <QueryClientProvider client={queries}>
      <Configured />
    </QueryClientProvider>
  )
}
