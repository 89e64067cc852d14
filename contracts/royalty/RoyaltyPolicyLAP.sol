// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IpRoyaltyVault} from "./IpRoyaltyVault.sol";
import {MAX_PERCENT} from "./Percent.sol";
import {RoyaltyModule} from "./RoyaltyModule.sol";

/// @notice Liquid Absolute Percentage: each ancestor of a remix is owed its own share of the remix's revenue, once
/// for every line of descent. The money waits here until anyone moves it to the ancestor's vault.
contract RoyaltyPolicyLAP {
    using SafeERC20 for IERC20;

    RoyaltyModule public immutable ROYALTY_MODULE;

    /// @notice What a work owes all its ancestors together.
    mapping(address ipId => uint32) public getPolicyRoyaltyStack;
    mapping(address ipId => mapping(address ancestorIpId => uint32)) public getPolicyRoyalty;
    mapping(address ipId => mapping(address ancestorIpId => mapping(address token => uint256))) public
        getTransferredTokens;
    /// @dev The ancestors whose share is not zero.
    mapping(address ipId => address[]) private _creditors;

    event RevenueTransferredToVault(address ipId, address ancestorIpId, address token, uint256 amount);

    error RoyaltyPolicyLAP__AboveMaxPercent();
    error RoyaltyPolicyLAP__NotRoyaltyModule();
    error RoyaltyPolicyLAP__SameIpTransfer();
    error RoyaltyPolicyLAP__ZeroClaimableRoyalty();

    constructor(RoyaltyModule royaltyModule) {
        ROYALTY_MODULE = royaltyModule;
    }

    /// @notice Refuses a license under which a remix of `ipId` would owe more than it earns.
    function checkLicense(address ipId, uint32 percent) external view {
        if (getPolicyRoyaltyStack[ipId] + percent > MAX_PERCENT) revert RoyaltyPolicyLAP__AboveMaxPercent();
    }

    /// @dev Called once for a work, before it has children, so the shares that it copies never change.
    function link(address ipId, address[] calldata parentIpIds, uint32[] calldata percents)
        external
        returns (uint32 stack)
    {
        if (msg.sender != address(ROYALTY_MODULE)) revert RoyaltyPolicyLAP__NotRoyaltyModule();
        for (uint256 i; i < parentIpIds.length; ++i) {
            address parent = parentIpIds[i];
            stack += getPolicyRoyaltyStack[parent] + percents[i];
            _owe(ipId, parent, percents[i]);
            address[] storage elders = _creditors[parent];
            for (uint256 j; j < elders.length; ++j) {
                _owe(ipId, elders[j], getPolicyRoyalty[parent][elders[j]]);
            }
        }
        getPolicyRoyaltyStack[ipId] = stack;
    }

    function transferToVault(address ipId, address ancestorIpId, address token) external returns (uint256 amount) {
        if (ipId == ancestorIpId) revert RoyaltyPolicyLAP__SameIpTransfer();
        uint32 percent = getPolicyRoyalty[ipId][ancestorIpId];
        if (percent == 0) revert RoyaltyPolicyLAP__ZeroClaimableRoyalty();

        uint256 earned = ROYALTY_MODULE.totalRevenueTokensAccounted(ipId, token, address(this)) * percent / MAX_PERCENT;
        amount = earned - getTransferredTokens[ipId][ancestorIpId][token];
        // Each payment is rounded down but a share is taken of their sum, so the pool can be short by under a wei
        // for each payment. That must not hold up the rest. What is missing stays owed.
        if (amount != 0) amount = Math.min(amount, IERC20(token).balanceOf(address(this)));
        getTransferredTokens[ipId][ancestorIpId][token] += amount;

        address vault = ROYALTY_MODULE.ipRoyaltyVaults(ancestorIpId);
        IpRoyaltyVault(vault).updateVaultBalance(token, amount);
        IERC20(token).safeTransfer(vault, amount);
        emit RevenueTransferredToVault(ipId, ancestorIpId, token, amount);
    }

    function _owe(address ipId, address ancestorIpId, uint32 percent) private {
        if (percent == 0) return;
        if (getPolicyRoyalty[ipId][ancestorIpId] == 0) _creditors[ipId].push(ancestorIpId);
        getPolicyRoyalty[ipId][ancestorIpId] += percent;
    }
}
