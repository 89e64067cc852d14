import { createMiddleware } from 'hono/factory'
import { RefusalError } from '../refusal.ts'

/**
 * A SameSite cookie is not enough: a gateway on another port or subdomain is the same site, and it serves
 * strangers' pages. A request with neither header is not a browser's, so it carries no user's cookie.
 */
export const sameOrigin = createMiddleware(async (c, next) => {
  const own = new URL(c.req.url).origin
  const origin = c.req.header('Origin') ?? own
  const site = c.req.header('Sec-Fetch-Site')
  if (origin !== own || site === 'cross-site' || site === 'same-site')
    throw new RefusalError({ code: 'foreign-origin' }, `Only pages of ${own} may call this API.`)
  await next()
})
