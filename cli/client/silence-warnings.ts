/** Storacha's client warns of each failed request with a stack, and has no setting for it. Commands report their own. */
export function silenceWarnings(): void {
  console.warn = (): void => {}
}
