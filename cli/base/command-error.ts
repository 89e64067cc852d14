/** The user's mistake, which ends a command with 1. Its message says what to do, so it is printed with no stack. */
export class CommandError extends Error {
  override readonly name = 'CommandError'
}

/** A failure of a site, an RPC, a gateway or storage, which ends a command with 2. It too is printed with no stack. */
export class ServiceError extends Error {
  override readonly name = 'ServiceError'
}
