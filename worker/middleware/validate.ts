import { zValidator } from '@hono/zod-validator'
import type { Env, MiddlewareHandler } from 'hono'
import type { z } from 'zod'
import { RefusalError } from '../refusal.ts'

type Validator<Target extends string, Value> = MiddlewareHandler<Env, string, { out: Record<Target, Value> }>

export function validate<Target extends 'json' | 'param' | 'query', Value>(
  target: Target,
  schema: z.ZodType<Value>,
): Validator<Target, Value> {
  const validator = zValidator(target, schema, (result) => {
    if (result.success) return
    const issues = result.error.issues.slice(0, 3).map(({ path, message }) => `${path.join('.')}: ${message}`)
    throw new RefusalError({ code: 'bad-request' }, issues.join('; '))
  })
  return validator as Validator<Target, Value>
}
