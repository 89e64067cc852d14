import { type Address, encodeFunctionData, erc721Abi, parseAbi, zeroAddress, zeroHash } from 'viem'
import { registrationWorkflowsAbi } from '#core/rpc/abi/workflows.ts'
import { parseCollectionCreated } from '#core/work/collection/create-collection.ts'
import type { Creator } from './creator.ts'

// What people do with other tools, and a portfolio has to make sense of.

export async function makeCollection(
  creator: Creator,
  { owner = creator.address, isPublicMinting = false } = {},
) {
  const { contracts } = creator
  const settings = {
    ...{
      name: 'Other',
      symbol: 'OTHER',
      baseURI: '',
      contractURI: '',
      maxSupply: 1000,
      owner,
      isPublicMinting,
    },
    ...{ mintFee: 0n, mintFeeToken: zeroAddress, mintFeeRecipient: owner, mintOpen: true },
  }
  const data = encodeFunctionData({
    abi: registrationWorkflowsAbi,
    functionName: 'createCollection',
    args: [settings],
  })
  return parseCollectionCreated(await creator.transact({ to: contracts.RegistrationWorkflows, data }), {
    contracts,
  })
}

export function grantAdmin(creator: Creator, collection: Address, account: Address) {
  const abi = parseAbi(['function grantRole(bytes32 role, address account)'])
  return creator.transact({ to: collection, data: encodeFunctionData({ abi, args: [zeroHash, account] }) })
}

export function giveAway(creator: Creator, collection: Address, tokenId: bigint, to: Address) {
  const data = encodeFunctionData({
    abi: erc721Abi,
    functionName: 'transferFrom',
    args: [creator.address, to, tokenId],
  })
  return creator.transact({ to: collection, data })
}
