import type { Address, Client } from 'viem'

const hiddenWorks = new WeakMap<Client, ReadonlySet<string>>()

/** Has `getAssets`, through which every record is read, pass over these works for this client. */
export function hideWorks(client: Client, ipIds: readonly Address[] = []): void {
  hiddenWorks.set(client, new Set(ipIds.map((ipId) => ipId.toLowerCase())))
}

export function isHidden(client: Client, ipId: Address): boolean {
  return hiddenWorks.get(client)?.has(ipId.toLowerCase()) ?? false
}

/** The same connection, for a reading that is not shown. */
export function withoutHiding<client extends Client>(client: client): client {
  return { ...client }
}
