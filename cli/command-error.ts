/** A failure whose message says what to do about it, so it is printed with no stack. */
export class CommandError extends Error {
  override readonly name = 'CommandError'
}
