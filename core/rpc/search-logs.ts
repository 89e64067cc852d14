import {
  type AbiEvent,
  type Address,
  type Client,
  formatLog,
  type Hex,
  isAddressEqual,
  type Log,
  numberToHex,
  type RpcLog,
  toEventSelector,
} from 'viem'
import { getHead } from './blocks.ts'
import { scanWindows } from './scan-windows.ts'
import { withChainErrors } from './to-chain-error.ts'

/** One event of one contract. `pick` gives what is wanted from a list of its logs, if it is there. */
export type LogQuery<Found> = {
  address: Address
  event: AbiEvent
  /** The indexed arguments, in order. Null matches any. */
  topics?: (Hex | null)[]
  pick(logs: Log[]): Found | undefined
}

/** Searches a range of blocks, by default up to the latest, from its end backward until something is found. */
export function searchLogs<Found>(
  client: Client,
  { query, from, to }: { query: LogQuery<Found>; from: number; to?: number },
): Promise<{ found?: Found; to: number }> {
  const { address, event, topics = [], pick } = query
  return withChainErrors(async () => {
    const last = to ?? (await getHead(client))
    const windows = scanWindows([[from, last]], ([first, end]): Promise<RpcLog[]> => {
      const range = { fromBlock: numberToHex(first), toBlock: numberToHex(end) }
      return client.request({
        method: 'eth_getLogs',
        params: [{ address, topics: [toEventSelector(event), ...topics], ...range }],
      })
    })
    for await (const { found: logs } of windows) {
      const found = pick(logs.map((log) => formatLog(log)))
      if (found !== undefined) return { found, to: last }
    }
    return { to: last }
  })
}

/** Any contract can emit any event, so a log counts only if it comes from the right one. */
export function filterLogs<log extends { address: Address }>(logs: log[], address: Address): log[] {
  return logs.filter((log) => isAddressEqual(log.address, address))
}
