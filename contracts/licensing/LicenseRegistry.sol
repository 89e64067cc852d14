// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

import {EnumerableSet} from "@openzeppelin/contracts/utils/structs/EnumerableSet.sol";
import {IPAssetRegistry} from "../core/IPAssetRegistry.sol";
import {Lineage} from "./Lineage.sol";
import {PILicenseTemplate} from "./PILicenseTemplate.sol";
import {LicensingConfig} from "./Types.sol";

/// @notice The record of which terms each work offers, and under which each remix was made. The LicensingModule
/// decides who may change it.
contract LicenseRegistry is Lineage {
    using EnumerableSet for EnumerableSet.UintSet;

    address public immutable LICENSING_MODULE;
    address private immutable TEMPLATE;
    IPAssetRegistry private immutable IP_ASSET_REGISTRY;

    mapping(address ipId => EnumerableSet.UintSet) private _attached;
    mapping(address ipId => mapping(uint256 licenseTermsId => LicensingConfig)) private _configs;
    mapping(address childIpId => mapping(address parentIpId => uint256)) private _parentTerms;

    event LicensingConfigSetForLicense(
        address indexed ipId,
        address indexed licenseTemplate,
        uint256 indexed licenseTermsId,
        LicensingConfig licensingConfig
    );

    error LicenseRegistry__CallerNotLicensingModule();
    error LicenseRegistry__DerivativeAlreadyRegistered(address childIpId);
    error LicenseRegistry__DerivativeIpAlreadyHasChild(address childIpId);
    error LicenseRegistry__DerivativeIpAlreadyHasLicense(address childIpId);
    error LicenseRegistry__DerivativeIsParent(address ipId);
    error LicenseRegistry__LicenseTermsAlreadyAttached(address ipId, address licenseTemplate, uint256 licenseTermsId);
    error LicenseRegistry__ParentIpExpired(address ipId);
    error LicenseRegistry__ParentIpHasNoLicenseTerms(address ipId, uint256 licenseTermsId);
    error LicenseRegistry__ParentIpNotRegistered(address parentIpId);
    error LicenseRegistry__ParentIpUnmatchedLicenseTemplate(address ipId, address licenseTemplate);
    error LicenseRegistry__TooManyParents(address ipId, uint256 parents, uint256 maxParents);
    error LicenseRegistry__UnregisteredLicenseTemplate(address licenseTemplate);
    error LicensingModule__DerivativesCannotAddLicenseTerms();

    constructor(address licensingModule, address template, IPAssetRegistry ipAssetRegistry) {
        LICENSING_MODULE = licensingModule;
        TEMPLATE = template;
        IP_ASSET_REGISTRY = ipAssetRegistry;
    }

    modifier onlyLicensingModule() {
        if (msg.sender != LICENSING_MODULE) revert LicenseRegistry__CallerNotLicensingModule();
        _;
    }

    function attachLicenseTermsToIp(address ipId, address licenseTemplate, uint256 licenseTermsId)
        external
        onlyLicensingModule
    {
        if (isDerivativeIp(ipId)) revert LicensingModule__DerivativesCannotAddLicenseTerms();
        if (!_attached[ipId].add(licenseTermsId)) {
            revert LicenseRegistry__LicenseTermsAlreadyAttached(ipId, licenseTemplate, licenseTermsId);
        }
    }

    function setLicensingConfigForLicense(
        address ipId,
        address licenseTemplate,
        uint256 licenseTermsId,
        LicensingConfig calldata licensingConfig
    ) external onlyLicensingModule {
        if (licensingConfig.isSet) _configs[ipId][licenseTermsId] = licensingConfig;
        else delete _configs[ipId][licenseTermsId];
        emit LicensingConfigSetForLicense(ipId, licenseTemplate, licenseTermsId, licensingConfig);
    }

    /// @notice The child takes on its parents' terms, and ends when the first of those terms or parents does.
    function registerDerivativeIp(address childIpId, address[] calldata parentIpIds, uint256[] calldata termsIds)
        external
        onlyLicensingModule
    {
        _checkChild(childIpId, parentIpIds.length);
        uint256 expireTime;
        for (uint256 i; i < parentIpIds.length; ++i) {
            (address parent, uint256 id) = (parentIpIds[i], termsIds[i]);
            _checkParent(childIpId, parent, id);
            _addParent(childIpId, parent);
            _parentTerms[childIpId][parent] = id;
            _attached[childIpId].add(id);
            expireTime = _earlier(expireTime, getExpireTime[parent]);
            expireTime = _earlier(expireTime, PILicenseTemplate(TEMPLATE).getExpireTime(id, block.timestamp));
        }
        _setExpireTime(childIpId, expireTime);
    }

    /// @notice Zeros, if the one is not a parent of the other.
    function getParentLicenseTerms(address childIpId, address parentIpId)
        external
        view
        returns (address licenseTemplate, uint256 licenseTermsId)
    {
        if (isParentIp(parentIpId, childIpId)) return (TEMPLATE, _parentTerms[childIpId][parentIpId]);
    }

    function getAttachedLicenseTermsCount(address ipId) external view returns (uint256) {
        return _attached[ipId].length();
    }

    function getAttachedLicenseTerms(address ipId, uint256 index)
        external
        view
        returns (address licenseTemplate, uint256 licenseTermsId)
    {
        _checkIndex(ipId, index, _attached[ipId].length());
        return (TEMPLATE, _attached[ipId].at(index));
    }

    function hasIpAttachedLicenseTerms(address ipId, address licenseTemplate, uint256 licenseTermsId)
        external
        view
        returns (bool)
    {
        return licenseTemplate == TEMPLATE && _attached[ipId].contains(licenseTermsId);
    }

    function getLicensingConfig(address ipId, address licenseTemplate, uint256 licenseTermsId)
        external
        view
        returns (LicensingConfig memory)
    {
        if (licenseTemplate != TEMPLATE) revert LicenseRegistry__UnregisteredLicenseTemplate(licenseTemplate);
        return _configs[ipId][licenseTermsId];
    }

    function _checkChild(address child, uint256 parents) private view {
        if (parents > MAX_PARENTS) revert LicenseRegistry__TooManyParents(child, parents, MAX_PARENTS);
        if (hasDerivativeIps(child)) revert LicenseRegistry__DerivativeIpAlreadyHasChild(child);
        if (isDerivativeIp(child)) revert LicenseRegistry__DerivativeAlreadyRegistered(child);
        if (_attached[child].length() != 0) revert LicenseRegistry__DerivativeIpAlreadyHasLicense(child);
    }

    function _checkParent(address child, address parent, uint256 termsId) private view {
        if (!IP_ASSET_REGISTRY.isRegistered(parent)) revert LicenseRegistry__ParentIpNotRegistered(parent);
        if (parent == child) revert LicenseRegistry__DerivativeIsParent(child);
        if (isExpiredNow(parent)) revert LicenseRegistry__ParentIpExpired(parent);
        if (_attached[parent].length() == 0) revert LicenseRegistry__ParentIpUnmatchedLicenseTemplate(parent, TEMPLATE);
        if (!_attached[parent].contains(termsId)) revert LicenseRegistry__ParentIpHasNoLicenseTerms(parent, termsId);
    }
}
