import pLimit, { type LimitFunction } from 'p-limit'
import { untilAborted, withTimeout } from '#core/base/timeout.ts'
import type { Place } from './locate.ts'
import { isResting, noteAnswer, noteOutage } from './outages.ts'
import { anonymously, isOutage, probeGateway } from './probe-gateway.ts'

/** One fewer than a browser's connections to an HTTP/1 host, which leaves room for a picture or a probe. */
const requestsAtOnce = 5
const stallMs = 8_000
const probeMs = 3_000
/** A failure quicker than this costs too little to be worth shunning a host for. */
const costlyMs = 2_000

const queues = new Map<string | undefined, LimitFunction>()
const probes = new Map<string, Promise<boolean>>()

/** Each gateway has a queue, and all strangers' hosts share one, so a slow stranger holds up no gateway. */
function getQueue({ gateway }: Place): LimitFunction {
  const queue = queues.get(gateway) ?? pLimit(requestsAtOnce)
  queues.set(gateway, queue)
  return queue
}

/** A healthy gateway also keeps silent over a file that nobody has, and must not be shunned for it. */
function isDown({ gateway }: Place): Promise<boolean> {
  if (!gateway) return Promise.resolve(true)
  const probe =
    probes.get(gateway) ??
    probeGateway(gateway, probeMs)
      .then((state) => state === 'down')
      .finally(() => probes.delete(gateway))
  probes.set(gateway, probe)
  return probe
}

/**
 * Asks one place in its turn, and gives a successful answer to `read`, which may `extend` the time. Undefined if
 * there is no such answer. Rejects only with the signal's reason.
 */
export async function askPlace<T>(
  place: Place,
  { method, signal }: { method?: 'HEAD'; signal?: AbortSignal },
  read: (response: Response, extend: () => void) => Promise<T> | T,
): Promise<T | undefined> {
  const { url, host, gateway } = place
  // A page cannot see where a redirect leads before following it, and a stranger's could lead to this device.
  const redirect = gateway ? 'follow' : 'error'
  const timeout = (): Error => new Error('The host is slow.')

  async function ask(): Promise<T | undefined> {
    if (isResting(host)) return undefined
    const start = Date.now()
    try {
      return await withTimeout({ ms: stallMs, signal, timeout }, async (signal, extend) => {
        const response = await fetch(url, { ...anonymously, method, redirect, signal })
        if (isOutage(response)) throw new Error(`The host answered ${response.status}.`)
        noteAnswer(host)
        return response.status === 200 ? read(response, extend) : undefined
      })
    } catch {
      signal?.throwIfAborted()
      if (Date.now() - start >= costlyMs && (await isDown(place))) noteOutage(host)
    }
  }

  return untilAborted(getQueue(place)(ask), signal)
}
