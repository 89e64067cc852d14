import { QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query'
import { type ReactNode, useMemo } from 'react'
import { Link, useRoute } from 'wouter'
import type { Config } from '#core/site/api.ts'
import { callApi } from '#core/site/call-api.ts'
import { createSite } from '#core/site/site.ts'
import { readLocal, writeLocal } from '#web/adapters/local-storage.ts'
import { useOwnEndpoints } from '#web/adapters/own-endpoints.ts'
import { PendingPage } from '#web/components/ui/problem-page.tsx'
import { SiteContext } from '#web/hooks/use-site.ts'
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

const platform = { origin: location.origin, callApi, hints: { get: readLocal, set: writeLocal } }

/** When that RPC breaks, so does every page, so every page links to where it can be reset. */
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
  const query = useQuery({
    queryKey: ['config'],
    queryFn: () => callApi<Config>('/api/config'),
    staleTime: 'static',
  })
  const config = query.data
  const own = useOwnEndpoints(config?.network.id)
  const site = useMemo(() => config && createSite(config, platform, own), [config, own])
  return (
    <Shell network={site?.network}>
      {site ? (
        <SiteContext value={site}>
          {own.rpcUrl && <OwnRpcNotice />}
          <Routes />
        </SiteContext>
      ) : (
        <PendingPage query={query}>Opening…</PendingPage>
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
