import { Hono } from 'hono'
import type { AppContext, AppEnv } from '../env.ts'
import { RefusalError } from '../refusal.ts'

export const pages = new Hono<AppEnv>()
  .get('/assets/*', async (c) => {
    const file = await findFile(c, c.req.url)
    // A tab left open across a release asks for old scripts, and must not be given the page in their place.
    if (!file) throw new RefusalError({ code: 'not-found' }, 'There is no such file.')
    return withCaching(file, 'public, max-age=31536000, immutable')
  })
  .get('*', async (c) => {
    const file = (await findFile(c, c.req.url)) ?? (await findFile(c, new URL('/index.html', c.req.url)))
    if (!file) throw new RefusalError({ code: 'not-found' }, 'The app has not been built.')
    return withCaching(file, 'no-cache')
  })

async function findFile(c: AppContext, url: string | URL): Promise<Response | undefined> {
  const response = await c.env.ASSETS.fetch(url, { headers: c.req.raw.headers })
  return response.ok || response.status === 304 ? response : undefined
}

function withCaching(file: Response, cacheControl: string): Response {
  const response = new Response(file.body, file)
  response.headers.set('Cache-Control', cacheControl)
  return response
}
