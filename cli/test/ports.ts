import { randomInt } from 'node:crypto'
import { checkPort } from '../sandbox/start-sandbox.ts'

const isFree = (port) =>
  checkPort(port, 'test').then(
    () => true,
    () => false,
  )

export const areFree = async (first) =>
  (await Promise.all([0, 1, 2, 3].map((i) => isFree(first + i)))).every(Boolean)

/** The first of four free ports, below the range from which the system serves port 0. */
export async function findPorts() {
  const first = randomInt(20_000, 32_000)
  return (await areFree(first)) ? first : findPorts()
}
