export function withStopSignal(work: (signal: AbortSignal) => Promise<void>): Promise<void>
