import pLimit, { type LimitFunction } from 'p-limit'
import { untilAborted } from '#core/base/timeout.ts'
import type { FetchPolicy } from './fetch-from-gateways.ts'
import { listMirrors } from './locate.ts'
import { isSkipped, noteAnswer, noteOutage } from './outages.ts'
import type { Mirror } from './parse-uri.ts'
import { isOutage, probeGateway } from './probe-gateway.ts'

/** One fewer than a browser's connections to an HTTP/1 host, which leaves room for a picture or a probe. */
const parallelRequests = 5
const probeMs = 3_000
/** A host that fails faster than this wastes too little time to be worth skipping. */
const slowFailureMs = 2_000

const queues = new Map<string | undefined, LimitFunction>()
const probes = new Map<string, Promise<boolean>>()

/** Each gateway has a queue, and all strangers' hosts share one, so a slow stranger delays no gateway. */
function getQueue({ gateway }: Mirror): LimitFunction {
  const queue = queues.get(gateway) ?? pLimit(parallelRequests)
  queues.set(gateway, queue)
  return queue
}

/** A healthy gateway also times out on a file that nobody has, so it is probed before it is skipped. */
function isDown({ gateway }: Mirror): Promise<boolean> {
  if (!gateway) return Promise.resolve(true)
  const probe =
    probes.get(gateway) ??
    probeGateway(gateway, probeMs)
      .then((state) => state === 'down')
      .finally(() => probes.delete(gateway))
  probes.set(gateway, probe)
  return probe
}

/** For a page that reads many works. Not for the worker: it shares queues, and fetches the host in a link. */
export const pagePolicy: FetchPolicy = {
  timeoutMs: 8_000,
  listMirrors,
  middleware: (send, mirror, signal) => (request, read) => {
    const { host } = mirror
    const queued = getQueue(mirror)(async () => {
      if (isSkipped(host)) throw new Error('The host is down.')
      const start = Date.now()
      try {
        return await send(request, (response, extend) => {
          if (isOutage(response)) throw new Error(`The host answered ${response.status}.`)
          noteAnswer(host)
          return read(response, extend)
        })
      } catch (error) {
        if (!signal.aborted && Date.now() - start >= slowFailureMs && (await isDown(mirror))) noteOutage(host)
        throw error
      }
    })
    return untilAborted(queued, signal)
  },
}
