// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {CoreMetadataModule} from "../core/CoreMetadataModule.sol";
import {IPAssetRegistry} from "../core/IPAssetRegistry.sol";
import {LicensingModule} from "../licensing/LicensingModule.sol";
import {SPGNFT} from "./SPGNFT.sol";
import {Workflow} from "./Workflow.sol";

/// @notice Mints a work, registers it as a remix and pays its parents, all or nothing.
contract DerivativeWorkflows is Workflow {
    using SafeERC20 for IERC20;

    struct MakeDerivative {
        address[] parentIpIds;
        address licenseTemplate;
        uint256[] licenseTermsIds;
        bytes royaltyContext;
        uint256 maxMintingFee;
        uint32 maxRts;
        uint32 maxRevenueShare;
    }

    LicensingModule public immutable LICENSING_MODULE;
    address public immutable ROYALTY_MODULE;
    IERC20 private immutable CURRENCY;

    error LicensingHelper__ParentIpIdsAndLicenseTermsIdsMismatch();

    constructor(
        IPAssetRegistry ipAssetRegistry,
        CoreMetadataModule coreMetadataModule,
        LicensingModule licensingModule,
        address royaltyModule,
        IERC20 currency
    ) Workflow(ipAssetRegistry, coreMetadataModule) {
        LICENSING_MODULE = licensingModule;
        ROYALTY_MODULE = royaltyModule;
        CURRENCY = currency;
    }

    /// @notice The caller pays the parents' fees, through an allowance to this contract.
    function mintAndRegisterIpAndMakeDerivative(
        SPGNFT spgNftContract,
        MakeDerivative memory derivData,
        IPMetadata calldata ipMetadata,
        address recipient,
        bool allowDuplicates
    ) external returns (address ipId, uint256 tokenId) {
        (ipId, tokenId) = _mintAndRegister(spgNftContract, ipMetadata, allowDuplicates);
        // The collection may be a stranger's. Between these two steps it is only read, so it cannot reach the fee.
        _collectFee(derivData);
        _link(ipId, derivData);
        _handOver(spgNftContract, tokenId, recipient);
    }

    function _collectFee(MakeDerivative memory remix) private {
        if (remix.parentIpIds.length != remix.licenseTermsIds.length) {
            revert LicensingHelper__ParentIpIdsAndLicenseTermsIdsMismatch();
        }
        uint256 total;
        for (uint256 i; i < remix.parentIpIds.length; ++i) {
            (, uint256 fee) = LICENSING_MODULE.predictMintingLicenseFee(
                remix.parentIpIds[i], remix.licenseTemplate, remix.licenseTermsIds[i], 1, msg.sender, ""
            );
            total += fee;
        }
        if (total == 0) return;
        CURRENCY.safeTransferFrom(msg.sender, address(this), total);
        CURRENCY.forceApprove(ROYALTY_MODULE, total);
    }

    function _link(address ipId, MakeDerivative memory remix) private {
        LICENSING_MODULE.registerDerivative(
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
}
