import { createMiddleware } from 'hono/factory'
import { parseSettings, type Settings } from '#core/settings/parse-settings.ts'
import type { AppEnv } from '../env.ts'

// A value, not a promise: in workerd, a request may not await another request's work.
let settings: Settings | undefined

export const loadSettings = createMiddleware<AppEnv>(async (c, next) => {
  settings ??= await parseSettings(c.env)
  c.set('settings', settings)
  c.set('chainId', settings.config.network.id)
  await next()
})
