import { Hono } from 'hono'
import type { AppContext, AppEnv } from '../env.ts'
import { RefusalError } from '../refusal.ts'
import { fillPage } from '../unfurl/card.ts'
import { findCard } from '../unfurl/find-card.ts'
import { parseCardTarget } from '../unfurl/make-card.ts'

export const pages = new Hono<AppEnv>()
  .get('/assets/*', async (c) => {
    const file = await fetchStatic(c, c.req.url, c.req.raw.headers)
    // A tab left open across a release asks for old scripts, and must not be given the page in their place.
    if (!file) throw new RefusalError({ code: 'not-found' }, 'There is no such file.')
    return withCaching(file, 'public, max-age=31536000, immutable')
  })
  .get('*', async (c) => {
    const file = c.req.path === '/index.html' ? undefined : await fetchStatic(c, c.req.url, c.req.raw.headers)
    return withCaching(file ?? (await getPage(c)), 'no-cache')
  })

async function getPage(c: AppContext): Promise<Response> {
  const url = new URL(c.req.url)
  const target = parseCardTarget(url, c.var.settings.config.network)
  // The file's ETag is valid for the page only if the card cannot change.
  const etag = target ? undefined : c.req.header('If-None-Match')
  const [file, card] = await Promise.all([
    fetchStatic(c, `${url.origin}/index.html`, etag ? { 'If-None-Match': etag } : {}),
    target && findCard(c, target),
  ])
  if (!file) throw new RefusalError({ code: 'not-found' }, 'The app has not been built.')
  if (file.status === 304) return file

  const page = new Response(await fillPage(await file.text(), url, card), file)
  page.headers.delete('Content-Length')
  if (target) page.headers.delete('ETag')
  return page
}

async function fetchStatic(c: AppContext, url: string, headers: HeadersInit): Promise<Response | undefined> {
  const response = await c.env.ASSETS.fetch(url, { headers })
  return response.ok || response.status === 304 ? response : undefined
}

function withCaching(file: Response, cacheControl: string): Response {
  const response = new Response(file.body, file)
  response.headers.set('Cache-Control', cacheControl)
  return response
}
