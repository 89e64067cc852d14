// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

import {PILTerms} from "./Types.sol";

/// @notice Numbers each distinct, consistent set of license terms. Terms never change once registered.
contract PILicenseTemplate {
    string private constant SOCIAL_REMIXING_URI =
        "https://github.com/piplabs/pil-document/blob/998c13e6ee1d04eb817aefd1fe16dfe8be3cd7a2/off-chain-terms/NCSR.json";

    address private immutable ROYALTY_POLICY;
    address private immutable CURRENCY;

    uint256 public totalRegisteredLicenseTerms;
    mapping(uint256 id => PILTerms) private _terms;
    mapping(bytes32 termsHash => uint256) private _ids;

    event LicenseTermsRegistered(uint256 indexed licenseTermsId, address indexed licenseTemplate, bytes licenseTerms);

    error PILicenseTemplate__CommercialDisabled_CantAddAttribution();
    error PILicenseTemplate__CommercialDisabled_CantAddCommercializers();
    error PILicenseTemplate__CommercialDisabled_CantAddDerivativeRevCeiling();
    error PILicenseTemplate__CommercialDisabled_CantAddRevCeiling();
    error PILicenseTemplate__CommercialDisabled_CantAddRevShare();
    error PILicenseTemplate__CommercialDisabled_CantAddRoyaltyPolicy();
    error PILicenseTemplate__CommercialEnabled_RoyaltyPolicyRequired();
    error PILicenseTemplate__CommercializerCheckerDoesNotSupportHook(address checker);
    error PILicenseTemplate__CurrencyTokenNotWhitelisted();
    error PILicenseTemplate__DerivativesDisabled_CantAddApproval();
    error PILicenseTemplate__DerivativesDisabled_CantAddAttribution();
    error PILicenseTemplate__DerivativesDisabled_CantAddDerivativeRevCeiling();
    error PILicenseTemplate__DerivativesDisabled_CantAddReciprocal();
    error PILicenseTemplate__MintingFeeRequiresRoyaltyPolicy();
    error PILicenseTemplate__RoyaltyPolicyNotWhitelisted();
    error PILicenseTemplate__RoyaltyPolicyRequiresCurrencyToken();

    /// @param royaltyPolicy The one policy that terms may name.
    /// @param currency The one currency that terms may name.
    constructor(address royaltyPolicy, address currency) {
        ROYALTY_POLICY = royaltyPolicy;
        CURRENCY = currency;

        // Tools written for Story take id 1 to be Non-Commercial Social Remixing.
        PILTerms memory socialRemixing;
        socialRemixing.transferable = true;
        socialRemixing.derivativesAllowed = true;
        socialRemixing.derivativesAttribution = true;
        socialRemixing.derivativesReciprocal = true;
        socialRemixing.uri = SOCIAL_REMIXING_URI;
        _register(socialRemixing);
    }

    /// @return id The earlier id, when the same terms were registered before.
    function registerLicenseTerms(PILTerms calldata terms) external returns (uint256 id) {
        _checkPayment(terms);
        _checkCommercialUse(terms);
        _checkDerivatives(terms);
        return _register(terms);
    }

    function exists(uint256 licenseTermsId) external view returns (bool) {
        return licenseTermsId != 0 && licenseTermsId <= totalRegisteredLicenseTerms;
    }

    function getLicenseTerms(uint256 licenseTermsId) external view returns (PILTerms memory) {
        return _terms[licenseTermsId];
    }

    /// @return 0 for terms that are not registered.
    function getLicenseTermsId(PILTerms calldata terms) external view returns (uint256) {
        return _ids[keccak256(abi.encode(terms))];
    }

    /// @return 0 for terms that never end.
    function getExpireTime(uint256 licenseTermsId, uint256 start) external view returns (uint256) {
        uint256 duration = _terms[licenseTermsId].expiration;
        return duration == 0 ? 0 : start + duration;
    }

    /// @notice Whether one remix can be under all these terms. Reciprocal terms go with no others.
    function verifyCompatibleLicenses(uint256[] calldata licenseTermsIds) external view returns (bool) {
        for (uint256 i = 1; i < licenseTermsIds.length; ++i) {
            if (licenseTermsIds[i] == licenseTermsIds[0]) continue;
            PILTerms storage first = _terms[licenseTermsIds[0]];
            PILTerms storage other = _terms[licenseTermsIds[i]];
            if (first.derivativesReciprocal || other.derivativesReciprocal) return false;
            if (first.commercialUse != other.commercialUse) return false;
        }
        return true;
    }

    function _register(PILTerms memory terms) private returns (uint256 id) {
        bytes memory encoded = abi.encode(terms);
        bytes32 termsHash = keccak256(encoded);
        id = _ids[termsHash];
        if (id != 0) return id;

        id = ++totalRegisteredLicenseTerms;
        _ids[termsHash] = id;
        _terms[id] = terms;
        emit LicenseTermsRegistered(id, address(this), encoded);
    }

    // The order of the checks decides which error terms with several faults get. The conformance suite pins it.

    function _checkPayment(PILTerms calldata terms) private view {
        bool hasPolicy = terms.royaltyPolicy != address(0);
        bool hasCurrency = terms.currency != address(0);
        if (hasPolicy && terms.royaltyPolicy != ROYALTY_POLICY) revert PILicenseTemplate__RoyaltyPolicyNotWhitelisted();
        if (hasCurrency && terms.currency != CURRENCY) revert PILicenseTemplate__CurrencyTokenNotWhitelisted();
        if (hasPolicy && !hasCurrency) revert PILicenseTemplate__RoyaltyPolicyRequiresCurrencyToken();
        if (!hasPolicy && terms.defaultMintingFee != 0) revert PILicenseTemplate__MintingFeeRequiresRoyaltyPolicy();
    }

    function _checkCommercialUse(PILTerms calldata terms) private pure {
        address checker = terms.commercializerChecker;
        if (terms.commercialUse) {
            if (terms.royaltyPolicy == address(0)) revert PILicenseTemplate__CommercialEnabled_RoyaltyPolicyRequired();
            // This registry runs no hooks, so it could not keep the promise that a checker makes.
            if (checker != address(0)) revert PILicenseTemplate__CommercializerCheckerDoesNotSupportHook(checker);
            return;
        }
        if (terms.commercialAttribution) revert PILicenseTemplate__CommercialDisabled_CantAddAttribution();
        if (checker != address(0)) revert PILicenseTemplate__CommercialDisabled_CantAddCommercializers();
        if (terms.commercialRevShare != 0) revert PILicenseTemplate__CommercialDisabled_CantAddRevShare();
        if (terms.commercialRevCeiling != 0) revert PILicenseTemplate__CommercialDisabled_CantAddRevCeiling();
        if (terms.derivativeRevCeiling != 0) revert PILicenseTemplate__CommercialDisabled_CantAddDerivativeRevCeiling();
        if (terms.royaltyPolicy != address(0)) revert PILicenseTemplate__CommercialDisabled_CantAddRoyaltyPolicy();
    }

    function _checkDerivatives(PILTerms calldata terms) private pure {
        if (terms.derivativesAllowed) return;
        if (terms.derivativesAttribution) revert PILicenseTemplate__DerivativesDisabled_CantAddAttribution();
        if (terms.derivativesApproval) revert PILicenseTemplate__DerivativesDisabled_CantAddApproval();
        if (terms.derivativesReciprocal) revert PILicenseTemplate__DerivativesDisabled_CantAddReciprocal();
        if (terms.derivativeRevCeiling != 0) revert PILicenseTemplate__DerivativesDisabled_CantAddDerivativeRevCeiling();
    }
}
