import { QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import { toProblem } from '#domain/problem.ts'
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

function Configured(): ReactNode {
  const {
    data: site,
    error,
    refetch,
  } = useQuery({
    queryKey: ['site'],
    queryFn: async () => createSite(await callWorker<Config>('/api/config')),
    staleTime: 'static',
  })
  return (
    <Shell network={site?.network}>
      {site ? (
        <SiteContext value={site}>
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
