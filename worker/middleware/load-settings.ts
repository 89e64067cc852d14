import { createMiddleware } from 'hono/factory'
import { parseSettings, type Settings } from '#core/settings/parse-settings.ts'
import type { AppEnv } from '../env.ts'

// The value and not a promise of it: a Worker's request may not wait on another request's work.
let settings: Settings | undefined

export const loadSettings = createMiddleware<AppEnv>(async (c, next) => {
  settings ??= await parseSettings(c.env)
  c.set('settings', settings)
  await next()
})
