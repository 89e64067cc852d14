// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

import {IPAssetRegistry} from "../core/IPAssetRegistry.sol";
import {IPModule} from "../core/IPModule.sol";
import {LicenseRegistry} from "./LicenseRegistry.sol";
import {PILicenseTemplate} from "./PILicenseTemplate.sol";
import {LicensingConfig, PILTerms} from "./Types.sol";

/// @notice The part of the LicensingModule that lets a work's owner offer terms, and adjust or disable an offer.
/// Terms are never detached.
abstract contract Offers is IPModule {
    /// @dev One set of terms as one work offers it now, with the owner's overrides applied.
    struct Offer {
        address ipId;
        uint256 termsId;
        PILTerms terms;
        uint256 fee;
        uint32 share;
        bool disabled;
    }

    LicenseRegistry public immutable LICENSE_REGISTRY;
    PILicenseTemplate internal immutable TEMPLATE;

    event LicenseTermsAttached(
        address indexed caller, address indexed ipId, address licenseTemplate, uint256 licenseTermsId
    );

    error LicensingModule__CurrentLicenseNotAllowOverrideRoyaltyPercent(
        address licenseTemplate, uint256 licenseTermsId, uint32 newRoyaltyPercent
    );
    error LicensingModule__GroupsNotSupported();
    error LicensingModule__InvalidLicenseTermsId(address licenseTemplate, uint256 licenseTermsId);
    error LicensingModule__InvalidLicensingHook(address hook);
    error LicensingModule__LicenseTermsNotFound(address licenseTemplate, uint256 licenseTermsId);
    error LicensingModule__LicensingConfigMintingFeeBelowLicenseTerms(
        address licenseTemplate,
        uint256 licenseTermsId,
        uint256 licensingConfigMintingFee,
        uint256 licenseTermsMintingFee
    );
    error LicensingModule__MintingFeeRequiresRoyaltyPolicy();

    constructor(IPAssetRegistry ipAssetRegistry, LicenseRegistry licenseRegistry, PILicenseTemplate template)
        IPModule(ipAssetRegistry)
    {
        LICENSE_REGISTRY = licenseRegistry;
        TEMPLATE = template;
    }

    function attachLicenseTerms(address ipId, address licenseTemplate, uint256 licenseTermsId)
        external
        onlyIpOwner(ipId)
    {
        if (!_exists(licenseTemplate, licenseTermsId)) {
            revert LicensingModule__LicenseTermsNotFound(licenseTemplate, licenseTermsId);
        }
        LICENSE_REGISTRY.attachLicenseTermsToIp(ipId, licenseTemplate, licenseTermsId);
        emit LicenseTermsAttached(msg.sender, ipId, licenseTemplate, licenseTermsId);
    }

    function setLicensingConfig(
        address ipId,
        address licenseTemplate,
        uint256 licenseTermsId,
        LicensingConfig calldata licensingConfig
    ) external onlyIpOwner(ipId) {
        if (!_exists(licenseTemplate, licenseTermsId)) {
            revert LicensingModule__InvalidLicenseTermsId(licenseTemplate, licenseTermsId);
        }
        if (licensingConfig.isSet) _checkConfig(licenseTermsId, licensingConfig);
        LICENSE_REGISTRY.setLicensingConfigForLicense(ipId, licenseTemplate, licenseTermsId, licensingConfig);
    }

    function _getOffer(address ipId, address template, uint256 termsId) internal view returns (Offer memory) {
        LicensingConfig memory config = LICENSE_REGISTRY.getLicensingConfig(ipId, template, termsId);
        PILTerms memory terms = TEMPLATE.getLicenseTerms(termsId);
        return Offer({
            ipId: ipId,
            termsId: termsId,
            terms: terms,
            fee: config.isSet ? config.mintingFee : terms.defaultMintingFee,
            share: config.commercialRevShare != 0 ? config.commercialRevShare : terms.commercialRevShare,
            disabled: config.disabled
        });
    }

    function _exists(address licenseTemplate, uint256 licenseTermsId) internal view returns (bool) {
        return licenseTemplate == address(TEMPLATE) && TEMPLATE.exists(licenseTermsId);
    }

    /// @dev An override may raise the price of commercial terms. It may not undercut them, or price free terms.
    function _checkConfig(uint256 id, LicensingConfig calldata config) private view {
        if (config.licensingHook != address(0)) revert LicensingModule__InvalidLicensingHook(config.licensingHook);
        if (config.expectGroupRewardPool != address(0) || config.expectMinimumGroupRewardShare != 0) {
            revert LicensingModule__GroupsNotSupported();
        }

        PILTerms memory terms = TEMPLATE.getLicenseTerms(id);
        uint32 share = config.commercialRevShare;
        if (share != 0 && (!terms.commercialUse || share < terms.commercialRevShare)) {
            revert LicensingModule__CurrentLicenseNotAllowOverrideRoyaltyPercent(address(TEMPLATE), id, share);
        }
        if (config.mintingFee != 0 && terms.royaltyPolicy == address(0)) {
            revert LicensingModule__MintingFeeRequiresRoyaltyPolicy();
        }
        if (config.mintingFee < terms.defaultMintingFee) {
            revert LicensingModule__LicensingConfigMintingFeeBelowLicenseTerms(
                address(TEMPLATE), id, config.mintingFee, terms.defaultMintingFee
            );
        }
    }
}
