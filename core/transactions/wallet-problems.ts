import type { Address } from 'viem'
import { formatRounded, shorten } from '#core/base/format.ts'
import type { Problem } from '#core/base/problem.ts'
import type { Network } from '#core/rpc/network.ts'

export const walletMissing: Problem = {
  code: 'wallet-missing',
  what: 'No wallet is connected.',
  why: 'Your wallet signs the record, which is what makes it yours.',
  how: 'Connect one, then try again.',
}

export const walletNotFound: Problem = {
  code: 'wallet-not-found',
  what: 'This browser has no wallet.',
  why: 'A wallet is an extension or app that keeps your key and signs for you.',
  how: 'Install one, such as MetaMask or Rabby, or open this page in your wallet app’s browser.',
}

export const accountChanged = (account: Address): Problem => ({
  code: 'account-changed',
  what: 'Your wallet changed account.',
  why: `The checks were made for ${shorten(account)}.`,
  how: 'Switch back, or try again to check the new account.',
})

export const otherNetwork = (network: Network): Problem => ({
  code: 'wrong-network',
  what: 'Your wallet is on another network.',
  why: `This site records on ${network.name}.`,
  how: 'Switch networks. If your wallet does not know this one, it will offer to add it.',
})

export function lowBalance(network: Network, funds: { balance: bigint; required: bigint }): Problem {
  const { symbol } = network.currency
  const hows = {
    sandbox: 'Add practice funds, which are free, then try again.',
    testnet: `Get free test ${symbol}, then try again.`,
    mainnet: `Send ${symbol} to this wallet, then try again.`,
  }
  return {
    code: 'insufficient-funds',
    what: 'Your wallet does not hold enough for this.',
    why: `It has ${formatRounded(funds.balance, 'down')} ${symbol} and needs ${formatRounded(funds.required, 'up')} ${symbol} on hand.`,
    how: hows[network.kind],
    link: network.faucetUrl ? { label: 'Open the faucet', href: network.faucetUrl } : undefined,
  }
}
