import { type Address, type Client, encodeErrorResult, encodeFunctionData, zeroAddress } from 'viem'
import { sum } from '#core/base/amounts.ts'
import { ipAccountAbi } from '#core/rpc/abi/assets.ts'
import { royaltyModuleAbi, royaltyPolicyAbi, vaultAbi, wipAbi } from '#core/rpc/abi/royalties.ts'
import { createReader, fromRegistry, optional, type Reader } from '#core/rpc/create-reader.ts'
import { simulateEach } from '#core/rpc/multicall.ts'
import type { Call, Contracts } from '#core/rpc/network.ts'
import { withChainErrors } from '#core/rpc/to-chain-error.ts'
import { byId, type Earning, type Earnings, toCollect, toTotal } from './earnings.ts'
import { encodeTransferToVault } from './encode-claim.ts'
import { findDebtors } from './find-debtors.ts'

/** An earning before its debtors have paid in. `claimableCalls` ask its vault what it owes each holder. */
type VaultState = Earning & { claimableCalls: Call[] }

/** The reverts by which a transfer says that the remix owes nothing. */
const nothingOwed = (['IpRoyaltyVault__ZeroAmount', 'RoyaltyPolicyLAP__ZeroClaimableRoyalty'] as const).map(
  (errorName) => encodeErrorResult({ abi: royaltyPolicyAbi, errorName }),
)

/** Within the gas that a node gives a call. */
const debtorsPerCall = 100

/**
 * What `account` can claim from registered works, as their owner or as a holder of their royalty tokens. `tokens` are
 * ERC-20s that it may hold, and the works whose vaults they are count too. A work in which it has no part is left out.
 */
export function getEarnings(
  client: Client,
  parameters: { contracts: Contracts; account: Address; ipIds: Address[]; tokens?: Address[] },
): Promise<Earnings> {
  const { contracts, account, tokens = [] } = parameters
  return withChainErrors(async () => {
    const read = createReader(client, { contracts })
    const [wrapped, ...shared] = await fromRegistry(
      Promise.all([
        read({ address: contracts.WIP, abi: wipAbi, functionName: 'balanceOf', args: [account] }),
        ...tokens.map((token) => findWork(read, contracts, token)),
      ]),
    )
    const ipIds = [...new Set([...parameters.ipIds, ...shared.flat()])]
    const vaults = await Promise.all(
      ipIds.map((ipId) => optional(readVault(read, { contracts, account, ipId }))),
    )

    const works: Earning[] = []
    const waiting = vaults.flatMap((vault) => vault ?? []).sort(byId)
    while (waiting.length > 0) {
      let debtors = 0
      const end = waiting.findIndex((vault) => {
        debtors += vault.debtors.length
        return debtors > debtorsPerCall
      })
      works.push(
        ...(await simulateCollecting(client, contracts, waiting.splice(0, end < 0 ? waiting.length : end))),
      )
    }
    return {
      works: works
        .filter((work) => work.share > 0 || toTotal(work) > 0n)
        .sort((a, b) => Number(toTotal(b) - toTotal(a))),
      unreadable: ipIds.filter((_, index) => !vaults[index]),
      wrapped,
    }
  })
}

/** Only the royalty module can say that a token is a vault. */
async function findWork(read: Reader, contracts: Contracts, token: Address): Promise<Address[]> {
  const module = { address: contracts.RoyaltyModule, abi: royaltyModuleAbi } as const
  const isVault = await read({ ...module, functionName: 'isIpRoyaltyVault', args: [token] })
  return isVault ? [await read({ address: token, abi: vaultAbi, functionName: 'ipId' })] : []
}

async function readVault(
  read: Reader,
  { contracts, account, ipId }: { contracts: Contracts; account: Address; ipId: Address },
): Promise<VaultState> {
  const [address, owner, held] = await Promise.all([
    read({
      address: contracts.RoyaltyModule,
      abi: royaltyModuleAbi,
      functionName: 'ipRoyaltyVaults',
      args: [ipId],
    }),
    // A work whose token is destroyed has no owner, and still pays those who hold its royalty tokens.
    optional(read({ address: ipId, abi: ipAccountAbi, functionName: 'owner' })),
    read({ address: contracts.WIP, abi: wipAbi, functionName: 'balanceOf', args: [ipId] }),
  ])
  const isOwner = owner === account
  const vault = { address, abi: vaultAbi } as const
  const holders = address === zeroAddress ? [] : isOwner ? [account, ipId] : [account]
  const claimable = holders.map(
    (holder) => ({ ...vault, functionName: 'claimableRevenue', args: [holder, contracts.WIP] }) as const,
  )
  const [balances, [toWallet = 0n, toAccount = 0n]] = await Promise.all([
    Promise.all(holders.map((holder) => read({ ...vault, functionName: 'balanceOf', args: [holder] }))),
    Promise.all(claimable.map((each) => read(each))),
  ])
  const share = Number(sum(balances))
  const owed = share > 0 ? await findDebtors(read, { contracts, ipId }) : { debtors: [], isPartial: false }
  return {
    ipId,
    share,
    toWallet,
    toAccount,
    inAccount: isOwner ? held : 0n,
    fromRemixes: 0n,
    ...owed,
    claimableCalls: claimable.map((each) => ({ to: address, data: encodeFunctionData(each) })),
  }
}

/**
 * Anyone may make a remix pay in, so the chain can say to the wei what each vault would then owe. The works go
 * together and in the order of a claim, because the pool that they draw on can be short by a few wei.
 */
async function simulateCollecting(
  client: Client,
  contracts: Contracts,
  vaults: VaultState[],
): Promise<Earning[]> {
  const calls = vaults
    .filter(({ debtors }) => debtors.length > 0)
    .flatMap(({ ipId, debtors, claimableCalls }) => [
      ...debtors.map((debtor) => encodeTransferToVault({ contracts, debtor, ipId })),
      ...claimableCalls,
    ])
  const results = calls.length > 0 ? await simulateEach(client, { contracts, calls }) : []

  return vaults.map(({ claimableCalls, ...before }) => {
    if (before.debtors.length === 0) return before
    const transfers = results.splice(0, before.debtors.length)
    const answers = results.splice(0, claimableCalls.length)
    if (answers.some(({ success }) => !success)) return { ...before, debtors: [], isPartial: true }

    const [toWallet = 0n, toAccount = 0n] = answers.map(({ returnData }) => BigInt(returnData))
    // Below zero only if someone has claimed between the two readings.
    const gain = toWallet + toAccount - toCollect(before)
    return {
      ...before,
      toWallet,
      toAccount,
      fromRemixes: gain > 0n ? gain : 0n,
      debtors: before.debtors.filter((_, index) => transfers[index]?.success),
      isPartial:
        before.isPartial ||
        transfers.some(({ success, returnData }) => !success && !nothingOwed.includes(returnData)),
    }
  })
}
