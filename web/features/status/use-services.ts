import { useQueries } from '@tanstack/react-query'
import { useSite } from '#web/hooks/use-site.ts'
import { checkGateway, checkRpc, checkStorage, checkWorker, type Finding } from './checks.ts'

export type Service = {
  name: string
  /** May hold the user's key. */
  url: string
  isOwn?: boolean
  purpose: string
  /** Absent until the first check is done. */
  finding?: Finding
}

const checkEveryMs = 60_000

export function useServices(): { services: Service[]; isChecking: boolean } {
  const { network, storage, gateways, own } = useSite()
  const all = [
    {
      name: 'Network (RPC)',
      url: network.rpcUrl,
      isOwn: own.rpcUrl !== undefined,
      purpose: 'Reads the records.',
      check: () => checkRpc(network),
    },
    {
      name: 'This site (worker)',
      url: location.origin,
      purpose: 'Signs you in and permits uploads.',
      check: checkWorker,
    },
    {
      name: 'Storage',
      url: storage.url,
      purpose: 'Keeps the files that you upload.',
      check: () => checkStorage(storage),
    },
    ...gateways.map((url, index) => ({
      name: gateways.length > 1 ? `Gateway ${index + 1}` : 'Gateway',
      url,
      isOwn: own.gateways.includes(url),
      purpose: 'Delivers titles, pictures and files.',
      check: () => checkGateway(url),
    })),
  ]
  const results = useQueries({
    queries: all.map(({ name, url, check }) => ({
      queryKey: ['status', name, url],
      queryFn: check,
      refetchInterval: checkEveryMs,
      gcTime: 0,
    })),
  })
  return {
    services: all.map(({ check: _, ...service }, index) => ({ ...service, finding: results[index]?.data })),
    isChecking: results.some(({ isFetching }) => isFetching),
  }
}
