export function run(
  command: string,
  args: string[],
  options?: { env?: NodeJS.ProcessEnv; signal?: AbortSignal },
): Promise<boolean>
