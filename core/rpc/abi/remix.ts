import { parseAbi } from 'viem'

export const expiryAbi = parseAbi(['function isExpiredNow(address ipId) view returns (bool)'])

export const wipAbi = parseAbi([
  'function allowance(address owner, address spender) view returns (uint256)',
  'function approve(address spender, uint256 amount) returns (bool)',
  'function balanceOf(address owner) view returns (uint256)',
  'function deposit() payable',
  'function transfer(address to, uint256 amount) returns (bool)',
  'function withdraw(uint256 value)',
])

/** viem's ABI for Multicall3 leaves this one out. */
export const multicallWithValueAbi = parseAbi([
  'struct Call3Value { address target; bool allowFailure; uint256 value; bytes callData; }',
  'struct Result { bool success; bytes returnData; }',
  'function aggregate3Value(Call3Value[] calls) payable returns (Result[] returnData)',
])
