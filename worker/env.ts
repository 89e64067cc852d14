import type { D1Database } from '@cloudflare/workers-types'
import type { Context } from 'hono'
import type { Settings } from '#core/settings/parse-settings.ts'

export type AppEnv = {
  /** The settings arrive beside these, as text. */
  Bindings: { DB: D1Database; ASSETS: { fetch: typeof fetch } }
  Variables: {
    settings: Settings
    chainId: number
    /** The row of the log that this request has written. */
    grantId?: string
  }
}

export type AppContext = Context<AppEnv>
