import { randomBytes } from 'node:crypto'

export const newSecret = () => randomBytes(32).toString('hex')

/** Calls the operator's API, with the token or with any other Authorization header. */
export function operate(worker, token, authorization = `Bearer ${token}`) {
  return async (method, path) => {
    const headers = { Authorization: authorization }
    const response = await fetch(`${worker.url}/api/operator${path}`, { method, headers })
    return { status: response.status, body: await response.json() }
  }
}
