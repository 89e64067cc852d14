import type { Config } from '#core/site/api.ts'
import { type CallApi, callApi } from '#core/site/call-api.ts'
import { createSite, type Site } from '#core/site/site.ts'

/** A running site, reached from Node. It keeps the session's cookie and its hints in memory. */
export function openSite(origin: string, config: Config): Site {
  let cookie = ''

  async function send(path: string, init: RequestInit): Promise<Response> {
    const response = await fetch(origin + path, { ...init, headers: { ...init.headers, origin, cookie } })
    cookie = response.headers.get('set-cookie')?.split(';')[0] ?? cookie
    return response
  }

  const call: CallApi = (path, options) => callApi(path, { ...options, send })
  return createSite(config, { origin, callApi: call, hints: new Map() })
}
