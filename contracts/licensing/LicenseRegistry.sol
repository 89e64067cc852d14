// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

import {EnumerableSet} from "@openzeppelin/contracts/utils/structs/EnumerableSet.sol";
import {LicensingConfig} from "./Types.sol";

/// @notice The record of which terms each work offers. The LicensingModule decides who may change it.
contract LicenseRegistry {
    using EnumerableSet for EnumerableSet.UintSet;

    address public immutable LICENSING_MODULE;
    address private immutable TEMPLATE;

    mapping(address ipId => EnumerableSet.UintSet) private _attached;
    mapping(address ipId => mapping(uint256 licenseTermsId => LicensingConfig)) private _configs;

    event LicensingConfigSetForLicense(
        address indexed ipId,
        address indexed licenseTemplate,
        uint256 indexed licenseTermsId,
        LicensingConfig licensingConfig
    );

    error LicenseRegistry__CallerNotLicensingModule();
    error LicenseRegistry__IndexOutOfBounds(address ipId, uint256 index, uint256 length);
    error LicenseRegistry__LicenseTermsAlreadyAttached(address ipId, address licenseTemplate, uint256 licenseTermsId);
    error LicenseRegistry__UnregisteredLicenseTemplate(address licenseTemplate);

    constructor(address licensingModule, address template) {
        LICENSING_MODULE = licensingModule;
        TEMPLATE = template;
    }

    modifier onlyLicensingModule() {
        if (msg.sender != LICENSING_MODULE) revert LicenseRegistry__CallerNotLicensingModule();
        _;
    }

    function attachLicenseTermsToIp(address ipId, address licenseTemplate, uint256 licenseTermsId)
        external
        onlyLicensingModule
    {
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

    function getAttachedLicenseTermsCount(address ipId) external view returns (uint256) {
        return _attached[ipId].length();
    }

    function getAttachedLicenseTerms(address ipId, uint256 index)
        external
        view
        returns (address licenseTemplate, uint256 licenseTermsId)
    {
        uint256 length = _attached[ipId].length();
        if (index >= length) revert LicenseRegistry__IndexOutOfBounds(ipId, index, length);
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
}
