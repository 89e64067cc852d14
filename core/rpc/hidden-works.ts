import type { Address, Client } from 'viem'

// A property, so that a client made from another, such as a patient one, hides the same works.
type Hiding = { hiddenWorks?: ReadonlySet<string> }

/** Has `getAssets`, through which every record is read, pass over these works for this client. */
export function hideWorks(client: Client & Hiding, ipIds: readonly Address[] = []): void {
  client.hiddenWorks = new Set(ipIds.map((ipId) => ipId.toLowerCase()))
}

export function isHidden(client: Client & Hiding, ipId: Address): boolean {
  return client.hiddenWorks?.has(ipId.toLowerCase()) ?? false
}

/** The same connection, for a reading that is not shown. */
export function withoutHiding<client extends Client>(client: client): client {
  return { ...client, hiddenWorks: undefined }
}
