import { Hono } from 'hono'
import type { Config } from '#core/site/api.ts'
import type { AppEnv } from '../env.ts'
import { listHidden } from '../operator/hidden-assets.ts'

export const config = new Hono<AppEnv>().get('/', async (c) => {
  const hidden = await listHidden(c)
  return c.json({ ...c.var.settings.config, ...(hidden.length > 0 && { hidden }) } satisfies Config)
})
