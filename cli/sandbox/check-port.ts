import { CommandError } from '../base/command-error.ts'
import { listen } from '../process/listen.ts'

export async function checkPort(port: number, service: string): Promise<void> {
  try {
    const listener = await listen(port, () => ({ fetch: () => new Response(null, { status: 503 }) }))
    await listener.close()
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException
    const fault = code === 'EADDRINUSE' ? 'is already in use' : `cannot be opened (${code})`
    throw new CommandError(
      `Port ${port} ${fault}, and Colophon needs it for its ${service}.\n` +
        'Stop the program that has it, or set PORT to the first of four free ports.',
      { cause },
    )
  }
}
