import { HttpRequestError, type HttpTransport, http } from 'viem'

/** The only methods for which null is a valid answer. */
const nullable = /^(eth_getTransactionByHash|eth_getTransactionReceipt|anvil_\w+)$/

/**
 * HTTP, for a node that may be struggling. Such a node answers null to anything, which viem would pass on as
 * a real answer: a contract that returned nothing, or an address with no code.
 */
export function createTransport(url: string): HttpTransport {
  return (parameters) => {
    // Two quick retries survive a short failure, and still report a node that is down within a second.
    const transport = http(url, { retryCount: 2, retryDelay: 150 })(parameters)
    async function request(call: { method: string }, options?: object): Promise<unknown> {
      const result = await transport.request(call, options)
      if (result != null || nullable.test(call.method)) return result
      throw new HttpRequestError({ url, details: `${call.method} answered null.` })
    }
    return { ...transport, request: request as typeof transport.request }
  }
}
