export function tryLock(path: string): Promise<{ release(): Promise<void> } | { heldBy: number }>
export function withLock(
  path: string,
  options: { signal?: AbortSignal },
  work: () => Promise<void>,
): Promise<void>
