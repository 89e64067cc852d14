import { getCookie } from 'hono/cookie'
import { createMiddleware } from 'hono/factory'
import { secureHeaders } from 'hono/secure-headers'
import type { AppContext, AppEnv } from '../env.ts'

const none = ["'none'"]
const self = ["'self'"]
/** A node or a gateway of the user's own. The app follows no stranger's link or redirect to one. */
const loopback = ['http://localhost:*', 'http://127.0.0.1:*']

/**
 * A picture follows any redirect, so a stranger's could lead to this device. Pictures may therefore come only from
 * the loopback gateways that the user has set, whose origins the app puts in a cookie.
 */
function readOwnGateways(c: AppContext): string[] {
  const origins = getCookie(c, 'colophon-gateways')?.split(' ') ?? []
  return origins.filter((origin) => /^http:\/\/(localhost|127\.0\.0\.1)(:\d{1,5})?$/.test(origin)).slice(0, 5)
}

/** The origins that `https:` does not cover. */
function toPlainOrigins(urls: (string | undefined)[]): string[] {
  return urls.flatMap((url) => (url && new URL(url).protocol === 'http:' ? new URL(url).origin : []))
}

/** For every response, not only pages: a Web Worker takes its policy from its own script's headers. */
export const securityHeaders = createMiddleware<AppEnv>(async (c, next) => {
  const { config, uploadOrigins } = c.var.settings
  const { network, gateways } = config
  const services = toPlainOrigins([network.rpcUrl, network.explorerUrl, ...uploadOrigins, ...gateways])
  const media = [...self, 'blob:', 'data:', 'https:', ...toPlainOrigins(gateways), ...readOwnGateways(c)]
  // Web Workers hash with WebAssembly, which Filecoin's hasher fetches from a data: URL. No page may do either.
  const isScript = /^\/assets\/.*\.js$/.test(c.req.path)

  await secureHeaders({
    contentSecurityPolicy: {
      defaultSrc: none,
      scriptSrc: isScript ? [...self, "'wasm-unsafe-eval'"] : self,
      styleSrc: self,
      fontSrc: self,
      workerSrc: self,
      connectSrc: [...new Set([...self, 'https:', ...loopback, ...services, ...(isScript ? ['data:'] : [])])],
      imgSrc: media,
      mediaSrc: media,
      objectSrc: none,
      baseUri: none,
      formAction: none,
      frameAncestors: none,
    },
    // No cookie goes with a picture or a recording from another host.
    crossOriginEmbedderPolicy: 'credentialless',
    // Some wallets ask for approval in a popup that must be able to answer.
    crossOriginOpenerPolicy: 'same-origin-allow-popups',
    // Under `no-referrer`, some browsers send `Origin: null` to the page's own API.
    referrerPolicy: 'same-origin',
    strictTransportSecurity: c.req.url.startsWith('https:') && 'max-age=31536000',
    xFrameOptions: 'DENY',
    permissionsPolicy: { camera: [], geolocation: [], microphone: [], payment: [] },
  })(c, next)

  if (!c.res.headers.has('Cache-Control')) c.header('Cache-Control', 'no-store')
})
