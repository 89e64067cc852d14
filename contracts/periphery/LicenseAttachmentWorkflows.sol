// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

import {CoreMetadataModule} from "../core/CoreMetadataModule.sol";
import {IPAssetRegistry} from "../core/IPAssetRegistry.sol";
import {LicenseRegistry} from "../licensing/LicenseRegistry.sol";
import {LicensingModule} from "../licensing/LicensingModule.sol";
import {PILicenseTemplate} from "../licensing/PILicenseTemplate.sol";
import {LicensingConfig, PILTerms} from "../licensing/Types.sol";
import {SPGNFT} from "./SPGNFT.sol";
import {Workflow} from "./Workflow.sol";

/// @notice Mints a work, registers it and attaches its license terms, all or nothing.
contract LicenseAttachmentWorkflows is Workflow {
    struct LicenseTermsData {
        PILTerms terms;
        LicensingConfig licensingConfig;
    }

    LicenseRegistry public immutable LICENSE_REGISTRY;
    LicensingModule public immutable LICENSING_MODULE;
    PILicenseTemplate public immutable PIL_TEMPLATE;

    error LicenseAttachmentWorkflows__NoLicenseTermsData();

    constructor(
        IPAssetRegistry ipAssetRegistry,
        CoreMetadataModule coreMetadataModule,
        LicenseRegistry licenseRegistry,
        LicensingModule licensingModule,
        PILicenseTemplate template
    ) Workflow(ipAssetRegistry, coreMetadataModule) {
        LICENSE_REGISTRY = licenseRegistry;
        LICENSING_MODULE = licensingModule;
        PIL_TEMPLATE = template;
    }

    function mintAndRegisterIpAndAttachPILTerms(
        SPGNFT spgNftContract,
        address recipient,
        IPMetadata calldata ipMetadata,
        LicenseTermsData[] calldata licenseTermsData,
        bool allowDuplicates
    ) external returns (address ipId, uint256 tokenId, uint256[] memory licenseTermsIds) {
        (ipId, tokenId) = _mintAndRegister(spgNftContract, ipMetadata, allowDuplicates);
        licenseTermsIds = _attachAll(ipId, licenseTermsData);
        _handOver(spgNftContract, tokenId, recipient);
    }

    function _attachAll(address ipId, LicenseTermsData[] calldata offers) private returns (uint256[] memory ids) {
        if (offers.length == 0) revert LicenseAttachmentWorkflows__NoLicenseTermsData();
        address template = address(PIL_TEMPLATE);
        ids = new uint256[](offers.length);
        for (uint256 i; i < offers.length; ++i) {
            uint256 id = PIL_TEMPLATE.registerLicenseTerms(offers[i].terms);
            ids[i] = id;
            if (!LICENSE_REGISTRY.hasIpAttachedLicenseTerms(ipId, template, id)) {
                LICENSING_MODULE.attachLicenseTerms(ipId, template, id);
            }
            if (offers[i].licensingConfig.isSet) {
                LICENSING_MODULE.setLicensingConfig(ipId, template, id, offers[i].licensingConfig);
            }
        }
    }
}
