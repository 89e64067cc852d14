import { type Problem, ProblemError } from '#core/base/problem.ts'

/** Everything that can go wrong with a wallet or a network, by code. */
export const chainProblems = {
  declined: {
    what: 'You declined the request in your wallet.',
    why: 'Colophon cannot take this step without your approval. The request cost you nothing.',
    how: 'Try again when you are ready, and approve the request.',
  },
  'wallet-busy': {
    what: 'Your wallet is still waiting on an earlier request.',
    why: 'It takes one request at a time.',
    how: 'Open your wallet, answer the request that is waiting there, and try again.',
  },
  'wallet-disconnected': {
    what: 'Your wallet is locked or no longer connected.',
    why: 'Colophon cannot ask it for your approval.',
    how: 'Unlock your wallet, connect it with the same account, and try again.',
  },
  'wallet-failed': {
    what: 'Your wallet could not complete the request.',
    why: 'This step did not finish.',
    how: 'Open your wallet to see if it gives a reason, then try again.',
  },
  'wrong-network': {
    what: 'Your wallet is on a different network.',
    why: 'A transaction sent there would cost money and register nothing.',
    how: 'Switch your wallet to the network that this site uses, and try again.',
  },
  'insufficient-funds': {
    what: 'Your wallet does not hold enough to pay the network fee.',
    why: 'The network charges a fee to record each transaction.',
    how: 'Add funds to this wallet and try again.',
  },
  duplicate: {
    what: 'You have already registered this work.',
    why: 'A second registration would cost another fee and prove nothing new.',
    how: 'Use the registration that you have, or choose another file.',
  },
  'collection-closed': {
    what: 'This wallet cannot add works to the collection.',
    why: 'The collection belongs to another wallet, or it is closed or full.',
    how: 'Check that your wallet is on the account that you mean to use, and try again.',
  },
  'wallet-cannot-receive': {
    what: 'This wallet cannot hold a registered work.',
    why: 'A registration comes as a token, and this kind of account refuses tokens.',
    how: 'Connect a different wallet and try again.',
  },
  'terms-refused': {
    what: 'The registry does not accept this license.',
    why: 'A work cannot be registered with terms that the registry refuses.',
    how: 'Go back and choose a different license. If that fails too, tell the people who run this site.',
  },
  'payment-not-approved': {
    what: 'Your wallet has not approved the whole license fee.',
    why: 'The approval has not gone through, or the fee has gone up since you gave it. No fee was paid.',
    how: 'Try again, and look at the fee before you approve it.',
  },
  'payment-not-covered': {
    what: 'Your wallet has not set aside enough for the license fee.',
    why: 'The fee is paid in WIP, the wrapped form of the coin. No fee was paid.',
    how: 'Try again, and Colophon will wrap what is missing.',
  },
  reverted: {
    what: 'The network refused this transaction.',
    why: 'It recorded nothing. If your wallet had already sent it, only the network fee was spent.',
    how: 'Try again. If it happens again, tell the people who run this site.',
  },
  'tx-too-large': {
    what: 'This is more than the network accepts in one transaction.',
    why: 'The network would refuse it, so it was not sent.',
    how: 'Register less at a time.',
  },
  'bundle-refused': {
    what: 'Your wallet will not take these steps in one request.',
    why: 'Nothing was sent.',
    how: 'Colophon asks for them one at a time.',
  },
  'tx-replaced': {
    what: 'The transaction was cancelled or replaced in your wallet.',
    why: 'The network recorded the replacement, so this step did not happen.',
    how: 'Try again when you are ready.',
  },
  'tx-unknown': {
    what: 'The network has not confirmed your transaction.',
    why: 'It may still go through, and sending another could cost a second fee.',
    how: 'Look at the activity in your wallet, and wait for it to finish or fail before you try again.',
  },
  'not-recorded': {
    what: 'The transaction went through, but the registry recorded nothing.',
    why: 'Your work is not registered.',
    how: 'Tell the people who run this site before you try again.',
  },
  'rpc-unreachable': {
    what: 'Colophon cannot reach the network.',
    why: 'Registrations are read from the network and written to it.',
    how: 'Check your internet connection and try again in a moment.',
  },
  'rpc-throttled': {
    what: 'The network is turning requests away.',
    why: 'It limits how much one visitor may ask, and a minute of waiting did not help.',
    how: 'Try again in a few minutes.',
  },
  'logs-refused': {
    what: 'The network would not show all of its history.',
    why: 'Works that were registered in that part of it may be missing.',
    how: 'Try again later, or choose another network connection on the Status page.',
  },
  'registry-missing': {
    what: 'The registry does not answer on this network.',
    why: 'Without it, no work can be registered or looked up.',
    how: 'Tell the people who run this site: its network settings may be wrong.',
  },
  'asset-hidden': {
    what: 'The operator of this site has hidden this work.',
    why: 'It cannot be seen or remixed here. Its record on the chain still stands, and so do its licenses.',
    how: 'If you think this is a mistake, write to the people who run this site.',
  },
  'asset-unreadable': {
    what: 'This work is registered, but its record cannot be read.',
    why: 'Its token may have been destroyed, or its collection does not answer.',
    how: 'Ask the person who shared the link for another copy of the record.',
  },
} satisfies Record<string, Omit<Problem, 'code'>>

export type ChainProblemCode = keyof typeof chainProblems

export function chainError(code: ChainProblemCode, cause?: unknown): ProblemError {
  return new ProblemError({ code, ...chainProblems[code] }, { cause })
}
