import { createMiddleware } from 'hono/factory'
import { secureHeaders } from 'hono/secure-headers'
import type { AppEnv } from '../env.ts'

const none = ["'none'"]
const self = ["'self'"]

/** For every answer and not pages alone: a Web Worker takes its policy from its own script's headers. */
export const securityHeaders = createMiddleware<AppEnv>(async (c, next) => {
  const { config, uploadOrigins } = c.var.settings
  const { network, gateways } = config
  const services = [new URL(network.rpcUrl).origin, ...uploadOrigins]
  const media = [...self, 'blob:', 'data:', ...gateways]

  await secureHeaders({
    contentSecurityPolicy: {
      defaultSrc: none,
      scriptSrc: self,
      styleSrc: self,
      fontSrc: self,
      workerSrc: self,
      connectSrc: [...new Set([...self, ...services, ...gateways])],
      imgSrc: media,
      mediaSrc: media,
      objectSrc: none,
      baseUri: none,
      formAction: none,
      frameAncestors: none,
    },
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
