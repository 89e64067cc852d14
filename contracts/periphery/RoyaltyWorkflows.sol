// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

import {Multicall} from "@openzeppelin/contracts/utils/Multicall.sol";
import {IpRoyaltyVault} from "../royalty/IpRoyaltyVault.sol";
import {RoyaltyModule} from "../royalty/RoyaltyModule.sol";
import {RoyaltyPolicyLAP} from "../royalty/RoyaltyPolicyLAP.sol";

/// @notice Collects what a work's descendants owe it and pays out one holder's part. It has no privilege.
contract RoyaltyWorkflows is Multicall {
    RoyaltyModule public immutable ROYALTY_MODULE;
    RoyaltyPolicyLAP private immutable POLICY;
    address private immutable CURRENCY;

    error RoyaltyModule__NotWhitelistedOrRegisteredRoyaltyPolicy();

    constructor(RoyaltyModule royaltyModule, RoyaltyPolicyLAP policy, address currency) {
        ROYALTY_MODULE = royaltyModule;
        POLICY = policy;
        CURRENCY = currency;
    }

    /// @param claimer A holder of the work's royalty tokens: its own account, until they are handed out.
    /// @param childIpIds Descendants of any generation. One that owes nothing new reverts the whole claim.
    /// @param currencyTokens One for each descendant, or just one when there are none.
    /// @return amountsClaimed One for each distinct currency.
    function claimAllRevenue(
        address ancestorIpId,
        address claimer,
        address[] calldata childIpIds,
        address[] calldata royaltyPolicies,
        address[] calldata currencyTokens
    ) external returns (uint256[] memory amountsClaimed) {
        for (uint256 i; i < currencyTokens.length; ++i) {
            if (currencyTokens[i] != CURRENCY) revert RoyaltyModule.RoyaltyModule__NotWhitelistedRoyaltyToken();
        }
        for (uint256 i; i < childIpIds.length; ++i) {
            if (royaltyPolicies[i] != address(POLICY)) revert RoyaltyModule__NotWhitelistedOrRegisteredRoyaltyPolicy();
            POLICY.transferToVault(childIpIds[i], ancestorIpId, currencyTokens[i]);
        }
        if (currencyTokens.length == 0) return amountsClaimed;

        address vault = ROYALTY_MODULE.ipRoyaltyVaults(ancestorIpId);
        if (vault == address(0)) revert IpRoyaltyVault.IpRoyaltyVault__NoClaimableTokens();
        amountsClaimed = new uint256[](1);
        amountsClaimed[0] = IpRoyaltyVault(vault).claimRevenueOnBehalf(claimer, CURRENCY);
    }
}
