import type { Address, Client } from 'viem'

// A property, so that a client made from another, as `withRateLimitRetry` does, hides the same works.
type Hiding = { hiddenWorks?: ReadonlySet<string> }

/** Makes `getAssets`, which reads every record, skip these works for this client. */
export function hideWorks(client: Client & Hiding, ipIds: readonly Address[] = []): void {
  client.hiddenWorks = new Set(ipIds.map((ipId) => ipId.toLowerCase()))
}

export function isHidden(client: Client & Hiding, ipId: Address): boolean {
  return client.hiddenWorks?.has(ipId.toLowerCase()) ?? false
}

/** The same client with nothing hidden, for a read whose result is not shown. */
export function withoutHiding<client extends Client>(client: client): client {
  return { ...client, hiddenWorks: undefined }
}
