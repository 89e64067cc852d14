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

/** Also reads the body: workerd drops the connection of a request that was answered unread, under the next one. */
export const limitBody = createMiddleware((c, next) =>
  limit(c, async () => {
    if (c.req.raw.body) await c.req.text()
    await next()
  }),
)
