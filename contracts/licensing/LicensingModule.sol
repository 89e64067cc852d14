// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {IPAssetRegistry} from "../core/IPAssetRegistry.sol";
import {RoyaltyModule} from "../royalty/RoyaltyModule.sol";
import {LicenseRegistry} from "./LicenseRegistry.sol";
import {LicenseToken} from "./LicenseToken.sol";
import {Offers} from "./Offers.sol";
import {PILicenseTemplate} from "./PILicenseTemplate.sol";
import {PILTerms} from "./Types.sol";

/// @notice Lets anyone take up a work's offer, as a license token or as a remix. The caller pays the fee, through an
/// allowance to the RoyaltyModule. A cap of 0, on the fee or on the share, is no cap.
contract LicensingModule is Offers, ReentrancyGuardTransient {
    LicenseToken public immutable LICENSE_NFT;
    RoyaltyModule public immutable ROYALTY_MODULE;

    event DerivativeRegistered(
        address indexed caller,
        address indexed childIpId,
        uint256[] licenseTokenIds,
        address[] parentIpIds,
        uint256[] licenseTermsIds,
        address licenseTemplate
    );
    event LicenseTokensMinted(
        address indexed caller,
        address indexed licensorIpId,
        address licenseTemplate,
        uint256 indexed licenseTermsId,
        uint256 amount,
        address receiver,
        uint256 startLicenseTokenId
    );

    error LicenseRegistry__LicenseTermsNotExists(address licenseTemplate, uint256 licenseTermsId);
    error LicenseRegistry__LicensorIpHasNoLicenseTerms(address ipId, address licenseTemplate, uint256 licenseTermsId);
    error LicenseToken__CommercialRevenueShareExceedMaxRevenueShare(
        uint32 share, uint32 maxRevenueShare, address ipId, address licenseTemplate, uint256 licenseTermsId
    );
    error LicensingModule__DerivativeAlreadyHasBeenMintedLicenseTokens(address childIpId);
    error LicensingModule__ExceedMaxRevenueShare(
        address ipId, address licenseTemplate, uint256 licenseTermsId, uint32 revenueShare, uint32 maxRevenueShare
    );
    error LicensingModule__LicenseDenyMintLicenseToken(address licenseTemplate, uint256 licenseTermsId, address ipId);
    error LicensingModule__LicenseDisabled(address ipId, address licenseTemplate, uint256 licenseTermsId);
    error LicensingModule__LicenseNotCompatibleForDerivative(address childIpId);
    error LicensingModule__LicenseTermsLengthMismatch(uint256 ipLength, uint256 licenseTermsLength);
    error LicensingModule__LicensorIpNotRegistered();
    error LicensingModule__MintAmountZero();
    error LicensingModule__MintingFeeExceedMaxMintingFee(uint256 mintingFee, uint256 maxMintingFee);
    error LicensingModule__NoParentIp();
    error LicensingModule__ReceiverZeroAddress();

    constructor(
        IPAssetRegistry ipAssetRegistry,
        LicenseRegistry licenseRegistry,
        PILicenseTemplate template,
        LicenseToken licenseToken,
        RoyaltyModule royaltyModule
    ) Offers(ipAssetRegistry, licenseRegistry, template) {
        LICENSE_NFT = licenseToken;
        ROYALTY_MODULE = royaltyModule;
    }

    /// @param maxMintingFee For all the tokens together.
    function mintLicenseTokens(
        address licensorIpId,
        address licenseTemplate,
        uint256 licenseTermsId,
        uint256 amount,
        address receiver,
        bytes memory royaltyContext,
        uint256 maxMintingFee,
        uint32 maxRevenueShare
    ) external nonReentrant returns (uint256 startLicenseTokenId) {
        if (amount == 0) revert LicensingModule__MintAmountZero();
        if (receiver == address(0)) revert LicensingModule__ReceiverZeroAddress();
        Offer memory offer = _getOffer(licensorIpId, licenseTemplate, licenseTermsId);
        _checkLicensor(offer);
        _checkFee(offer.fee * amount, maxMintingFee);
        _take(offer, amount, royaltyContext);
        return _issue(offer, amount, receiver, maxRevenueShare);
    }

    /// @dev The seventh parameter caps the royalty tokens that policies may take. LAP takes none.
    /// @param maxMintingFee For all the parents together.
    /// @param maxRevenueShare For all the parents together, without what they owe their own ancestors.
    function registerDerivative(
        address childIpId,
        address[] memory parentIpIds,
        uint256[] memory licenseTermsIds,
        address licenseTemplate,
        bytes memory royaltyContext,
        uint256 maxMintingFee,
        uint32,
        uint32 maxRevenueShare
    ) external nonReentrant onlyIpOwner(childIpId) {
        Offer[] memory offers = _getRemixOffers(childIpId, parentIpIds, licenseTermsIds, licenseTemplate);
        LICENSE_REGISTRY.registerDerivativeIp(childIpId, parentIpIds, licenseTermsIds);
        uint32[] memory shares = _takeAll(offers, royaltyContext, maxMintingFee, maxRevenueShare);
        // Compatible terms are all commercial or all not.
        if (offers[0].terms.commercialUse) {
            ROYALTY_MODULE.onLinkToParents(childIpId, parentIpIds, shares, royaltyContext);
        }
        emit DerivativeRegistered(msg.sender, childIpId, new uint256[](0), parentIpIds, licenseTermsIds, licenseTemplate);
    }

    function predictMintingLicenseFee(address ipId, address template, uint256 id, uint256 amount, address, bytes memory)
        external
        view
        returns (address currencyToken, uint256 tokenAmount)
    {
        Offer memory offer = _getOffer(ipId, template, id);
        return (offer.terms.currency, offer.fee * amount);
    }

    /// @dev An original's owner may grant any terms privately. A remix passes on only reciprocal terms that it has.
    function _checkLicensor(Offer memory offer) private view {
        (address ipId, address template, uint256 id) = (offer.ipId, address(TEMPLATE), offer.termsId);
        if (!IP_ASSET_REGISTRY.isRegistered(ipId)) revert LicensingModule__LicensorIpNotRegistered();
        if (LICENSE_REGISTRY.isExpiredNow(ipId)) revert LicenseRegistry.LicenseRegistry__ParentIpExpired(ipId);
        bool isAttached = LICENSE_REGISTRY.hasIpAttachedLicenseTerms(ipId, template, id);
        if (!isAttached && !_isIpOwner(ipId)) revert LicenseRegistry__LicensorIpHasNoLicenseTerms(ipId, template, id);
        if (!_exists(template, id)) revert LicenseRegistry__LicenseTermsNotExists(template, id);
        if (LICENSE_REGISTRY.isDerivativeIp(ipId) && !(isAttached && offer.terms.derivativesReciprocal)) {
            revert LicensingModule__LicenseDenyMintLicenseToken(template, id, ipId);
        }
    }

    function _issue(Offer memory offer, uint256 amount, address receiver, uint32 cap) private returns (uint256 first) {
        (address ipId, address template, uint256 id) = (offer.ipId, address(TEMPLATE), offer.termsId);
        if (cap != 0 && offer.share > cap) {
            revert LicenseToken__CommercialRevenueShareExceedMaxRevenueShare(offer.share, cap, ipId, template, id);
        }
        LicenseToken.LicenseTokenMetadata memory license =
            LicenseToken.LicenseTokenMetadata(ipId, template, id, offer.terms.transferable, offer.share);
        first = LICENSE_NFT.mint(license, amount, msg.sender, receiver);
        emit LicenseTokensMinted(msg.sender, ipId, template, id, amount, receiver, first);
    }

    function _getRemixOffers(address child, address[] memory parents, uint256[] memory ids, address template)
        private
        view
        returns (Offer[] memory offers)
    {
        if (parents.length == 0) revert LicensingModule__NoParentIp();
        if (parents.length != ids.length) revert LicensingModule__LicenseTermsLengthMismatch(parents.length, ids.length);
        // Its licensees were told that it owes nobody.
        if (LICENSE_NFT.getTotalTokensByLicensor(child) != 0) {
            revert LicensingModule__DerivativeAlreadyHasBeenMintedLicenseTokens(child);
        }
        bool allowed = TEMPLATE.verifyCompatibleLicenses(ids);
        offers = new Offer[](parents.length);
        for (uint256 i; i < parents.length; ++i) {
            offers[i] = _getOffer(parents[i], template, ids[i]);
            allowed = allowed && _allowsRemix(parents[i], offers[i].terms);
        }
        if (!allowed) revert LicensingModule__LicenseNotCompatibleForDerivative(child);
    }

    /// @dev This registry records no approvals, so terms that require one allow no remix.
    function _allowsRemix(address parent, PILTerms memory terms) private view returns (bool) {
        return terms.derivativesAllowed && !terms.derivativesApproval
            && (terms.derivativesReciprocal || !LICENSE_REGISTRY.isDerivativeIp(parent));
    }

    function _takeAll(Offer[] memory offers, bytes memory context, uint256 maxFee, uint32 maxShare)
        private
        returns (uint32[] memory shares)
    {
        shares = new uint32[](offers.length);
        uint256 fee;
        uint32 share;
        for (uint256 i; i < offers.length; ++i) {
            Offer memory offer = offers[i];
            _checkFee(fee += offer.fee, maxFee);
            share += offer.share;
            if (maxShare != 0 && share > maxShare) {
                revert LicensingModule__ExceedMaxRevenueShare(
                    offer.ipId, address(TEMPLATE), offer.termsId, share, maxShare
                );
            }
            _take(offer, 1, context);
            shares[i] = offer.share;
        }
    }

    function _take(Offer memory offer, uint256 amount, bytes memory context) private {
        if (offer.disabled) revert LicensingModule__LicenseDisabled(offer.ipId, address(TEMPLATE), offer.termsId);
        if (!offer.terms.commercialUse) return;
        ROYALTY_MODULE.onLicenseMinting(offer.ipId, offer.share, context);
        if (offer.fee != 0) ROYALTY_MODULE.payLicenseMintingFee(offer.ipId, msg.sender, offer.fee * amount);
    }

    function _checkFee(uint256 fee, uint256 cap) private pure {
        if (cap != 0 && fee > cap) revert LicensingModule__MintingFeeExceedMaxMintingFee(fee, cap);
    }
}
