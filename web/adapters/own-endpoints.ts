import { useSyncExternalStore } from 'react'
import { isLoopback, type OwnEndpoints, parseGateways, parseRpcUrl } from '#core/site/endpoints.ts'
import { readLocal, writeLocal } from './local-storage.ts'

export const noEndpoints: OwnEndpoints = { gateways: [] }

const version = 1
const cookieSeconds = 365 * 86_400

// Read once for a page's life: a change in another tab must not swap the chain under a signature in this one.
const loaded = new Map<number, OwnEndpoints>()
const listeners = new Set<() => void>()

/** What is stored is checked as if it had just been typed, so that a damaged value cannot stop the app. */
function load(chainId: number): OwnEndpoints {
  try {
    const stored = JSON.parse(readLocal(`endpoints.${chainId}`) ?? '')
    if (stored.version !== version) return noEndpoints
    return {
      rpcUrl: parseRpcUrl(stored.rpcUrl ?? '').value,
      gateways: parseGateways(stored.gateways.join(' ')).value ?? [],
    }
  } catch {
    return noEndpoints
  }
}

/** The gateways whose pictures the Content-Security-Policy admits only by name, from the next page load on. */
export function listLocalGateways({ gateways }: OwnEndpoints): string[] {
  return gateways.map((gateway) => new URL(gateway)).flatMap((url) => (isLoopback(url) ? url.origin : []))
}

function setGatewayCookie(own: OwnEndpoints): void {
  const origins = encodeURIComponent(listLocalGateways(own).join(' '))
  // biome-ignore lint/suspicious/noDocumentCookie: The Cookie Store API is missing from browsers in use.
  document.cookie = `colophon-gateways=${origins}; Path=/; SameSite=Lax; Max-Age=${origins ? cookieSeconds : 0}`
}

function getOwnEndpoints(chainId: number): OwnEndpoints {
  const own = loaded.get(chainId) ?? load(chainId)
  // Safari keeps a script's cookie for a week, so each visit renews it.
  if (!loaded.has(chainId) && own.gateways.length > 0) setGatewayCookie(own)
  loaded.set(chainId, own)
  return own
}

export function saveOwnEndpoints(chainId: number, own: OwnEndpoints): void {
  writeLocal(`endpoints.${chainId}`, JSON.stringify({ version, ...own }))
  setGatewayCookie(own)
  loaded.set(chainId, own)
  for (const listener of listeners) listener()
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener)
  return () => listeners.delete(listener)
}

export function useOwnEndpoints(chainId: number | undefined): OwnEndpoints {
  return useSyncExternalStore(subscribe, () =>
    chainId === undefined ? noEndpoints : getOwnEndpoints(chainId),
  )
}
