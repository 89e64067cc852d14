import { Hono } from 'hono'
import type { AppEnv } from '../env.ts'

export const config = new Hono<AppEnv>().get('/', (c) => c.json(c.var.settings.config))
