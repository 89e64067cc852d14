// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

import {IPAccountImpl} from "./IPAccountImpl.sol";
import {IPAssetRegistry} from "./IPAssetRegistry.sol";

/// @notice The base of every contract that changes a work's record.
/// @dev Workflows get no exception: they act while they hold the token, before they hand it over.
abstract contract IPModule {
    IPAssetRegistry public immutable IP_ASSET_REGISTRY;

    error AccessControlled__NotIpAccount(address ipAccount);
    error AccessController__PermissionDenied(address ipAccount, address signer, address to, bytes4 func);

    constructor(IPAssetRegistry ipAssetRegistry) {
        IP_ASSET_REGISTRY = ipAssetRegistry;
    }

    modifier onlyIpOwner(address ipId) {
        if (!IP_ASSET_REGISTRY.isRegistered(ipId)) revert AccessControlled__NotIpAccount(ipId);
        if (!_isIpOwner(ipId)) revert AccessController__PermissionDenied(ipId, msg.sender, address(this), msg.sig);
        _;
    }

    /// @dev Whether the caller holds a registered work's token, directly or through the work's account.
    function _isIpOwner(address ipId) internal view returns (bool) {
        return msg.sender == ipId || msg.sender == IPAccountImpl(payable(ipId)).owner();
    }
}
