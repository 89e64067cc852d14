// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

import {CoreMetadataModule} from "../core/CoreMetadataModule.sol";
import {IPAssetRegistry} from "../core/IPAssetRegistry.sol";
import {LicensingModule} from "../licensing/LicensingModule.sol";
import {PILicenseTemplate} from "../licensing/PILicenseTemplate.sol";
import {Attaching, LicenseTermsData} from "./Attaching.sol";
import {SPGNFT} from "./SPGNFT.sol";
import {Workflow} from "./Workflow.sol";

/// @notice Mints a work, registers it and attaches its license terms, all or nothing.
contract LicenseAttachmentWorkflows is Workflow {
    LicensingModule public immutable LICENSING_MODULE;
    PILicenseTemplate public immutable PIL_TEMPLATE;

    error LicenseAttachmentWorkflows__NoLicenseTermsData();

    constructor(
        IPAssetRegistry ipAssetRegistry,
        CoreMetadataModule coreMetadataModule,
        LicensingModule licensingModule,
        PILicenseTemplate template
    ) Workflow(ipAssetRegistry, coreMetadataModule) {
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
        if (licenseTermsData.length == 0) revert LicenseAttachmentWorkflows__NoLicenseTermsData();
        licenseTermsIds = Attaching.attachAll(LICENSING_MODULE, PIL_TEMPLATE, ipId, licenseTermsData);
        _handOver(spgNftContract, tokenId, recipient);
    }
}
