import { bodyLimit } from 'hono/body-limit'
import { createMiddleware } from 'hono/factory'
import { RefusalError } from '../refusal.ts'

const maxSize = 256 * 1024

const limit = bodyLimit({
  maxSize,
  onError(): never {
    throw new RefusalError({ code: 'body-too-large' }, `A request's body may hold ${maxSize} bytes.`)
  },
})

/** Also reads the body: if it stays unread, workerd drops the connection during the next request. */
export const limitBody = createMiddleware((c, next) =>
  limit(c, async () => {
    if (c.req.raw.body) await c.req.text()
    await next()
  }),
)
