import { expect, test } from 'vitest'
import { chainProblems } from './problems.ts'

test('wording', () => {
  const lines = Object.entries(chainProblems).map(([code, { what, why, how }]) =>
    [code, what, why, how].join('\n  '),
  )
  expect(lines.join('\n')).toMatchInlineSnapshot(`
    "declined
      You declined the request in your wallet.
      Colophon cannot take this step without your approval. The request cost you nothing.
      Try again when you are ready, and approve the request.
    wallet-busy
      Your wallet is still waiting on an earlier request.
      It takes one request at a time.
      Open your wallet, answer the request that is waiting there, and try again.
    wallet-disconnected
      Your wallet is locked or no longer connected.
      Colophon cannot ask it for your approval.
      Unlock your wallet, connect it with the same account, and try again.
    wallet-failed
      Your wallet could not complete the request.
      This step did not finish.
      Open your wallet to see if it gives a reason, then try again.
    wrong-network
      Your wallet is on a different network.
      A transaction sent there would cost money and register nothing.
      Switch your wallet to the network that this site uses, and try again.
    insufficient-funds
      Your wallet does not hold enough to pay the network fee.
      The network charges a fee to record each transaction.
      Add funds to this wallet and try again.
    duplicate
      You have already registered this work.
      A second registration would cost another fee and prove nothing new.
      Use the registration that you have, or choose another file.
    collection-closed
      This wallet cannot add works to the collection.
      The collection belongs to another wallet, or it is closed or full.
      Check that your wallet is on the account that you mean to use, and try again.
    wallet-cannot-receive
      This wallet cannot hold a registered work.
      A registration comes as a token, and this kind of account refuses tokens.
      Connect a different wallet and try again.
    terms-refused
      The registry does not accept this license.
      A work cannot be registered with terms that the registry refuses.
      Go back and choose a different license. If that fails too, tell the people who run this site.
    payment-not-approved
      Your wallet has not approved the whole license fee.
      The approval has not gone through, or the fee has gone up since you gave it. No fee was paid.
      Try again, and look at the fee before you approve it.
    payment-not-covered
      Your wallet has not set aside enough for the license fee.
      The fee is paid in WIP, the wrapped form of the coin. No fee was paid.
      Try again, and Colophon will wrap what is missing.
    reverted
      The network refused this transaction.
      It recorded nothing. If your wallet had already sent it, only the network fee was spent.
      Try again. If it happens again, tell the people who run this site.
    tx-too-large
      This is more than the network accepts in one transaction.
      The network would refuse it, so it was not sent.
      Register less at a time.
    bundle-refused
      Your wallet will not take these steps in one request.
      Nothing was sent.
      Colophon asks for them one at a time.
    tx-replaced
      The transaction was cancelled or replaced in your wallet.
      The network recorded the replacement, so this step did not happen.
      Try again when you are ready.
    tx-unknown
      The network has not confirmed your transaction.
      It may still go through, and sending another could cost a second fee.
      Look at the activity in your wallet, and wait for it to finish or fail before you try again.
    not-recorded
      The transaction went through, but the registry recorded nothing.
      Your work is not registered.
      Tell the people who run this site before you try again.
    rpc-unreachable
      Colophon cannot reach the network.
      Registrations are read from the network and written to it.
      Check your internet connection and try again in a moment.
    rpc-throttled
      The network is turning requests away.
      It limits how much one visitor may ask, and a minute of waiting did not help.
      Try again in a few minutes.
    logs-refused
      The network would not show all of its history.
      Works that were registered in that part of it may be missing.
      Try again later, or choose another network connection on the Status page.
    registry-missing
      The registry does not answer on this network.
      Without it, no work can be registered or looked up.
      Tell the people who run this site: its network settings may be wrong.
    asset-hidden
      The operator of this site has hidden this work.
      It cannot be seen or remixed here. Its record on the chain still stands, and so do its licenses.
      If you think this is a mistake, write to the people who run this site.
    asset-unreadable
      This work is registered, but its record cannot be read.
      Its token may have been destroyed, or its collection does not answer.
      Ask the person who shared the link for another copy of the record."
  `)
})
