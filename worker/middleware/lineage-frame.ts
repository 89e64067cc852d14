import { createMiddleware } from 'hono/factory'
import type { AppEnv } from '../env.ts'

const framePath = '/web/components/lineage/frame/index.html'

const framePolicy = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'unsafe-inline'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'self'",
].join('; ')

/**
 * Mermaid needs inline styles, so it runs in a hidden document that may have them and can fetch nothing but
 * its own scripts. Other pages may frame that one address. Runs before `securityHeaders`, so that it can change their result.
 */
export const lineageFrame = createMiddleware<AppEnv>(async (c, next) => {
  await next()
  const { headers } = c.res
  const policy = headers.get('Content-Security-Policy')
  if (c.req.path === framePath) {
    headers.set('Content-Security-Policy', framePolicy)
    headers.set('X-Frame-Options', 'SAMEORIGIN')
  } else if (policy) {
    headers.set('Content-Security-Policy', `${policy}; frame-src ${new URL(framePath, c.req.url)}`)
  }
})
