import { once } from 'node:events'
import { connect, createServer, type Socket } from 'node:net'

export type Link = { megabitsPerSecond: number; roundTripMs: number }

/** One direction of the link, which all connections share. Gives the time at which so many bytes have left. */
function createLane({ megabitsPerSecond }: Link): (bytes: number) => number {
  let freeAt = 0
  return (bytes) => {
    freeAt = Math.max(freeAt, performance.now()) + (bytes * 8) / (megabitsPerSecond * 1000)
    return freeAt
  }
}

/** A sender may be this far ahead of the wire, as it is by its socket's buffer. */
const bufferMs = 20

function carry(from: Socket, to: Socket, lane: (bytes: number) => number, delayMs: number): void {
  const until = (time: number) => new Promise((resolve) => setTimeout(resolve, time - performance.now()))
  let delivered = Promise.resolve()
  from.on('data', (chunk) => {
    const leftAt = lane(chunk.length)
    delivered = Promise.all([delivered, until(leftAt + delayMs)]).then(() => void to.write(chunk))
    if (leftAt - bufferMs <= performance.now()) return
    from.pause()
    void until(leftAt - bufferMs).then(() => from.resume())
  })
  from.on('close', () => void delivered.then(() => to.end()))
  from.on('error', () => to.destroy())
}

/** A SOCKS5 proxy to this machine's own ports, whatever host is asked for. A new connection costs a round trip. */
export async function startSlowLink(link: Link): Promise<{ server: string; close(): void }> {
  const [up, down] = [createLane(link), createLane(link)]
  const server = createServer({ noDelay: true }, async (browser) => {
    browser.on('error', () => {})
    await once(browser, 'data')
    browser.write(Uint8Array.of(5, 0))
    const [request] = await once(browser, 'data')
    const port = request.readUInt16BE(request.length - 2)
    const service = connect({ host: '127.0.0.1', port, noDelay: true })
    carry(browser, service, up, link.roundTripMs / 2)
    carry(service, browser, down, link.roundTripMs / 2)
    setTimeout(() => browser.write(Uint8Array.of(5, 0, 0, 1, 0, 0, 0, 0, 0, 0)), link.roundTripMs)
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  return { server: `socks5://127.0.0.1:${server.address().port}`, close: () => server.close() }
}
