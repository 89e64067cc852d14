import {
  createTestClient,
  encodeFunctionData,
  http,
  publicActions,
  serializeErc6492Signature,
  walletActions,
} from 'viem'
import { afterAll, expect, test } from 'vitest'
import { startAnvil } from '#cli/sandbox/chain/anvil.ts'
import { compile } from '#contracts/compile.ts'
import { waitForReceipt } from '#core/transactions/wait-for-receipt.ts'
import { chainId, setUpSite } from '../test/site.ts'
import { newAccount, refusal, uploadClaim, visit } from '../test/visitor.ts'

const site = await setUpSite()
const factory = newAccount().address
const invalid = refusal(401, 'sign-in-invalid', { message: expect.stringContaining('signature') })

const { abi, deployedBytecode } = (await compile(['../worker/test/smart-account.sol']))('SmartAccountFactory')
const anvil = await startAnvil({ port: 0, args: ['--chain-id', String(chainId)] })
afterAll(anvil.stop)
const client = createTestClient({ mode: 'anvil', transport: http(anvil.rpcUrl), pollingInterval: 10 })
  .extend(publicActions)
  .extend(walletActions)
await client.setCode({ address: factory, bytecode: deployedBytecode })

const startOnChain = () => site.start({}, { network: { rpcUrl: anvil.rpcUrl } })

async function planAccount() {
  const owner = newAccount()
  const call = { address: factory, abi, functionName: 'create', args: [owner.address] }
  return { owner, call, address: (await client.simulateContract(call)).result }
}

test("a deployed smart account signs in with its owner's signature, and no other", async () => {
  const worker = await startOnChain()
  const { owner, call, address } = await planAccount()
  const [payer] = await client.getAddresses()
  await waitForReceipt(client, {
    hash: await client.writeContract({ ...call, account: payer, chain: null }),
  })

  expect(await visit(worker, { account: { ...newAccount(), address } }).signIn()).toMatchObject(invalid)
  const visitor = visit(worker, { account: { ...owner, address } })
  expect((await visitor.signIn()).body.session.address).toBe(address)
  expect((await visitor.grant([uploadClaim(10)])).status).toBe(200)
})

test('a smart account signs in before it is deployed', async () => {
  const worker = await startOnChain()
  const { owner, call, address } = await planAccount()
  const signedBy = (key) => ({
    address,
    signMessage: async (message) =>
      serializeErc6492Signature({
        address: factory,
        data: encodeFunctionData(call),
        signature: await key.signMessage(message),
      }),
  })

  expect(await visit(worker, { account: signedBy(newAccount()) }).signIn()).toMatchObject(invalid)
  expect((await visit(worker, { account: signedBy(owner) }).signIn()).body.session.address).toBe(address)
  expect(await client.getCode({ address })).toBeUndefined()
})

test("another key's signature, a changed message and a garbled signature are refused", async () => {
  const visitor = visit(await startOnChain())
  expect(await visitor.signIn({ address: newAccount().address })).toMatchObject(invalid)

  const { message, signature } = await visitor.sign({ statement: 'Yes' })
  const changed = { message: message.replace('Yes', 'No'), signature }
  expect(await visitor.call('POST', '/session', changed)).toMatchObject(invalid)

  for (const signature of ['0x', '0x123', `0x${'00'.repeat(65)}`, `0x${'6492'.repeat(16)}`])
    expect(
      await visitor.call('POST', '/session', { ...(await visitor.sign()), signature }),
      signature,
    ).toMatchObject(invalid)
})
