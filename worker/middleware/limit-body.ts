import { bodyLimit } from 'hono/body-limit'
import { RefusalError } from '../refusal.ts'

const maxSize = 256 * 1024

export const limitBody = bodyLimit({
  maxSize,
  onError(): never {
    throw new RefusalError({ code: 'body-too-large' }, `A request's body may hold ${maxSize} bytes.`)
  },
})
