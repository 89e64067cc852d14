import { randomInt } from 'node:crypto'
import { checkPort } from '#cli/sandbox/check-port.ts'

export async function findFreePorts() {
  return 20_000 + randomInt(1000) * 10
}
