import { formatRounded } from '#core/base/format.ts'
import type { Problem } from '#core/base/problem.ts'
import type { Network } from '#core/rpc/network.ts'
import type { GatewayState } from '#core/storage/gateway/probe-gateway.ts'
import { lowBalance } from '#core/transactions/wallet-problems.ts'

const chooseAnother = 'Choose another under “Your own connections”.'

export const rpcDown: Problem = {
  code: 'rpc-unreachable',
  what: 'The network connection does not answer.',
  why: 'Without it, no work can be looked up or registered. It may be down, mistyped, or closed to web pages.',
  how: 'Check that you are online and that the address is right, or choose another connection.',
}

export const rpcOtherChain = (network: Network, chainId: number): Problem => ({
  code: 'rpc-wrong-chain',
  what: `This connection leads to another network (number ${chainId}).`,
  why: `This site reads ${network.name} (number ${network.id}), and its works are not there.`,
  how: `Use an address for ${network.name}.`,
})

export const rpcLacksContracts = (names: string[]): Problem => ({
  code: 'registry-missing',
  what: 'The registry is not all there on this connection.',
  why: `It lacks ${names.length > 3 ? `${names.length} of its contracts` : names.join(', ')}. The node may still be catching up.`,
  how: `${chooseAnother} If none will do, tell the people who run this site.`,
})

export const rpcBehind = (minutes: number): Problem => ({
  code: 'rpc-behind',
  what: `The latest block is ${minutes.toLocaleString('en-US')} minutes old.`,
  why: 'This connection has fallen behind, or the network has stopped, so newer works may not show.',
  how: `Check your device’s clock. ${chooseAnother}`,
})

export const storageDown: Problem = {
  code: 'storage-unreachable',
  what: 'The storage service is not answering.',
  why: 'New works cannot be uploaded without it. Those that are registered stay registered.',
  how: 'Check that you are online. If it goes on, tell the people who run this site.',
}

export const gatewayProblems: Record<Exclude<GatewayState, 'working'>, Problem> = {
  down: {
    code: 'gateway-down',
    what: 'This gateway does not answer.',
    why: 'Titles and pictures come through gateways. This one may be down, mistyped, or closed to web pages.',
    how: 'Try again in a moment. Any other gateway that works is used in its place.',
  },
  wrong: {
    code: 'gateway-wrong',
    what: 'This address answers, but not as a gateway does.',
    why: 'It was asked for a test file that every gateway can serve, and gave something else.',
    how: 'Check the address. Any other gateway that works is used in its place.',
  },
  private: {
    code: 'gateway-private',
    what: 'This gateway serves only some files.',
    why: 'It refused a test file, as one does that keeps to its owner’s files or wants a key.',
    how: 'If other people’s works do not show, add a public gateway.',
  },
}

export function lowFunds(network: Network, funds: { balance: bigint; required: bigint }): Problem {
  const { symbol } = network.currency
  const hows = {
    sandbox: 'Add practice funds, which are free.',
    testnet: `Get free test ${symbol} before you register.`,
    mainnet: `Send ${symbol} to this wallet before you register.`,
  }
  return {
    code: 'low-funds',
    what:
      funds.balance < funds.required
        ? 'This may not be enough to register a work.'
        : 'Your funds are running low.',
    why: `A first registration needs about ${formatRounded(funds.required, 'up')} ${symbol} on hand for the network’s fee.`,
    how: hows[network.kind],
    link: lowBalance(network, funds).link,
  }
}

export const quotaLow: Problem = {
  code: 'quota-low',
  what: 'Your storage on this site is nearly used up.',
  why: 'A work that does not fit cannot be registered here.',
  how: 'Ask the people who run this site for more room.',
}
