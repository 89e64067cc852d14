// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {LicensingModule} from "../licensing/LicensingModule.sol";

struct MakeDerivative {
    address[] parentIpIds;
    address licenseTemplate;
    uint256[] licenseTermsIds;
    bytes royaltyContext;
    uint256 maxMintingFee;
    uint32 maxRts;
    uint32 maxRevenueShare;
}

/// @notice The step by which a workflow makes a work a remix, while it holds the work's token.
library Linking {
    using SafeERC20 for IERC20;

    error LicensingHelper__ParentIpIdsAndLicenseTermsIdsMismatch();

    /// @notice The caller pays the parents' fees, through an allowance to the workflow.
    /// @dev The collection may be a stranger's. While the workflow holds the fee it is only read, so it cannot reach it.
    function payAndLink(LicensingModule module, IERC20 currency, address ipId, MakeDerivative memory remix) internal {
        _collectFee(module, currency, remix);
        module.registerDerivative(
            ipId,
            remix.parentIpIds,
            remix.licenseTermsIds,
            remix.licenseTemplate,
            remix.royaltyContext,
            remix.maxMintingFee,
            remix.maxRts,
            remix.maxRevenueShare
        );
    }

    function _collectFee(LicensingModule module, IERC20 currency, MakeDerivative memory remix) private {
        if (remix.parentIpIds.length != remix.licenseTermsIds.length) {
            revert LicensingHelper__ParentIpIdsAndLicenseTermsIdsMismatch();
        }
        uint256 total;
        for (uint256 i; i < remix.parentIpIds.length; ++i) {
            (, uint256 fee) = module.predictMintingLicenseFee(
                remix.parentIpIds[i], remix.licenseTemplate, remix.licenseTermsIds[i], 1, msg.sender, ""
            );
            total += fee;
        }
        if (total == 0) return;
        currency.safeTransferFrom(msg.sender, address(this), total);
        currency.forceApprove(address(module.ROYALTY_MODULE()), total);
    }
}
