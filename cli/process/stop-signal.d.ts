export function watchStopSignals(): AbortSignal
