// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {CoreMetadataModule} from "../core/CoreMetadataModule.sol";
import {IPAccountImpl} from "../core/IPAccountImpl.sol";
import {IPAssetRegistry} from "../core/IPAssetRegistry.sol";
import {LicensingModule} from "../licensing/LicensingModule.sol";
import {PILicenseTemplate} from "../licensing/PILicenseTemplate.sol";
import {RoyaltyModule} from "../royalty/RoyaltyModule.sol";
import {Attaching, LicenseTermsData} from "./Attaching.sol";
import {Linking, MakeDerivative} from "./Linking.sol";
import {SPGNFT} from "./SPGNFT.sol";
import {Workflow} from "./Workflow.sol";

/// @notice Registers an original or a remix and hands its royalty tokens to its co-creators, all or nothing. What is
/// not handed out stays in the work's own account.
contract RoyaltyTokenDistributionWorkflows is Workflow {
    using SafeERC20 for IERC20;

    struct RoyaltyShare {
        address recipient;
        uint32 percentage;
    }

    LicensingModule public immutable LICENSING_MODULE;
    PILicenseTemplate public immutable PIL_TEMPLATE;
    RoyaltyModule public immutable ROYALTY_MODULE;
    IERC20 public immutable WIP;

    error RoyaltyTokenDistributionWorkflows__NoLicenseTermsData();
    error RoyaltyTokenDistributionWorkflows__RoyaltyVaultNotDeployed();
    error RoyaltyTokenDistributionWorkflows__TotalSharesExceedsIPAccountBalance(
        uint32 totalShares, uint32 ipAccountBalance
    );

    constructor(
        IPAssetRegistry ipAssetRegistry,
        CoreMetadataModule coreMetadataModule,
        LicensingModule licensingModule,
        PILicenseTemplate template,
        RoyaltyModule royaltyModule,
        IERC20 currency
    ) Workflow(ipAssetRegistry, coreMetadataModule) {
        LICENSING_MODULE = licensingModule;
        PIL_TEMPLATE = template;
        ROYALTY_MODULE = royaltyModule;
        WIP = currency;
    }

    function mintAndRegisterIpAndAttachPILTermsAndDistributeRoyaltyTokens(
        SPGNFT spgNftContract,
        address recipient,
        IPMetadata calldata ipMetadata,
        LicenseTermsData[] calldata licenseTermsData,
        RoyaltyShare[] memory royaltyShares,
        bool allowDuplicates
    ) external returns (address ipId, uint256 tokenId, uint256[] memory licenseTermsIds) {
        (ipId, tokenId) = _mintAndRegister(spgNftContract, ipMetadata, allowDuplicates);
        if (licenseTermsData.length == 0) revert RoyaltyTokenDistributionWorkflows__NoLicenseTermsData();
        licenseTermsIds = Attaching.attachAll(LICENSING_MODULE, PIL_TEMPLATE, ipId, licenseTermsData);
        // Anyone may deploy a work's vault, and a stranger's collection has had the chance.
        if (ROYALTY_MODULE.ipRoyaltyVaults(ipId) == address(0)) ROYALTY_MODULE.deployVault(ipId);
        _distribute(ipId, royaltyShares);
        _handOver(spgNftContract, tokenId, recipient);
    }

    /// @notice Only a commercial remix has a vault.
    function mintAndRegisterIpAndMakeDerivativeAndDistributeRoyaltyTokens(
        SPGNFT spgNftContract,
        address recipient,
        IPMetadata calldata ipMetadata,
        MakeDerivative memory derivData,
        RoyaltyShare[] memory royaltyShares,
        bool allowDuplicates
    ) external returns (address ipId, uint256 tokenId) {
        (ipId, tokenId) = _mintAndRegister(spgNftContract, ipMetadata, allowDuplicates);
        Linking.payAndLink(LICENSING_MODULE, WIP, ipId, derivData);
        _distribute(ipId, royaltyShares);
        _handOver(spgNftContract, tokenId, recipient);
    }

    /// @dev The allowance is used up to the last token, so this contract keeps no hold on the work.
    function _distribute(address ipId, RoyaltyShare[] memory shares) private {
        IERC20 vault = IERC20(ROYALTY_MODULE.ipRoyaltyVaults(ipId));
        if (address(vault) == address(0)) revert RoyaltyTokenDistributionWorkflows__RoyaltyVaultNotDeployed();

        uint32 total;
        for (uint256 i; i < shares.length; ++i) {
            total += shares[i].percentage;
        }
        uint32 held = uint32(vault.balanceOf(ipId));
        if (total > held) revert RoyaltyTokenDistributionWorkflows__TotalSharesExceedsIPAccountBalance(total, held);

        IPAccountImpl(payable(ipId)).execute(address(vault), 0, abi.encodeCall(vault.approve, (address(this), total)));
        for (uint256 i; i < shares.length; ++i) {
            vault.safeTransferFrom(ipId, shares[i].recipient, shares[i].percentage);
        }
    }
}
