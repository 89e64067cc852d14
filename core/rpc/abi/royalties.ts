import { parseAbi } from 'viem'

export const royaltyModuleAbi = parseAbi([
  'function globalRoyaltyStack(address ipId) view returns (uint32)',
  'function ipRoyaltyVaults(address ipId) view returns (address)',
  'function isIpRoyaltyVault(address vault) view returns (bool)',
  'function payRoyaltyOnBehalf(address receiverIpId, address payerIpId, address token, uint256 amount)',
  'function royaltyFeePercent() view returns (uint32)',
  'function totalRevenueTokensReceived(address ipId, address token) view returns (uint256)',
  'event RoyaltyPaid(address receiverIpId, address payerIpId, address sender, address token, uint256 amount, uint256 amountAfterFee)',
])

export const royaltyPolicyAbi = parseAbi([
  // Story does not mark this one as a view, but it changes nothing.
  'function getPolicyRoyalty(address ipId, address ancestorIpId) view returns (uint32)',
  'function getPolicyRoyaltyStack(address ipId) view returns (uint32)',
  'function getTransferredTokens(address ipId, address ancestorIpId, address token) view returns (uint256)',
  'function transferToVault(address ipId, address ancestorIpId, address token) returns (uint256)',
  'error IpRoyaltyVault__ZeroAmount()',
  'error RoyaltyPolicyLAP__ZeroClaimableRoyalty()',
])

export const vaultAbi = parseAbi([
  'function balanceOf(address account) view returns (uint256)',
  'function claimableRevenue(address claimer, address token) view returns (uint256)',
  'function ipId() view returns (address)',
])

export const royaltyWorkflowsAbi = parseAbi([
  'function claimAllRevenue(address ancestorIpId, address claimer, address[] childIpIds, address[] royaltyPolicies, address[] currencyTokens) returns (uint256[] amountsClaimed)',
])

export const wipAbi = parseAbi([
  'function allowance(address owner, address spender) view returns (uint256)',
  'function approve(address spender, uint256 amount) returns (bool)',
  'function balanceOf(address owner) view returns (uint256)',
  'function deposit() payable',
  'function transfer(address to, uint256 amount) returns (bool)',
  'function withdraw(uint256 value)',
])
