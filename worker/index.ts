import { Hono } from 'hono'
import type { AppEnv } from './env.ts'
import { limitBody, limitClient } from './middleware/limits.ts'
import { lineageFrame } from './middleware/lineage-frame.ts'
import { loadSettings } from './middleware/load-settings.ts'
import { sameOrigin } from './middleware/same-origin.ts'
import { securityHeaders } from './middleware/security-headers.ts'
import { announceGrant } from './operator/announce-grant.ts'
import { handleError, RefusalError } from './refusal.ts'
import { collections } from './routes/collections.ts'
import { config } from './routes/config.ts'
import { copies } from './routes/copies.ts'
import { files } from './routes/files.ts'
import { grants } from './routes/grants.ts'
import { nonce } from './routes/nonce.ts'
import { operator } from './routes/operator.ts'
import { pages } from './routes/pages.ts'
import { quota } from './routes/quota.ts'
import { session } from './routes/session.ts'
import { sweepExpired } from './sweep.ts'

function notFound(): never {
  throw new RefusalError({ code: 'not-found' }, 'There is no such route.')
}

const api = new Hono<AppEnv>()
  .use(sameOrigin)
  // Before the rate limit, so that reading a work needs no database.
  .route('/config', config)
  .use(limitBody, limitClient)
  .route('/nonce', nonce)
  .route('/session', session)
  .route('/quota', quota)
  .use('/grants/*', announceGrant)
  .route('/grants', grants)
  .route('/copies', copies)
  .route('/collections', collections)
  .route('/files', files)
  .route('/operator', operator)
  .all('*', notFound)

const app = new Hono<AppEnv>()
  .use(loadSettings, lineageFrame, securityHeaders)
  .route('/api', api)
  .route('/', pages)
  .all('*', notFound)
  .onError(handleError)

export default {
  fetch: app.fetch,
  /** A sign-in also deletes expired rows, but a quiet site has no sign-ins. */
  scheduled: (_event: unknown, env: AppEnv['Bindings']): Promise<void> => sweepExpired(env.DB),
}
