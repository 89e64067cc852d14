// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

import {LicensingModule} from "../licensing/LicensingModule.sol";
import {PILicenseTemplate} from "../licensing/PILicenseTemplate.sol";
import {LicensingConfig, PILTerms} from "../licensing/Types.sol";

struct LicenseTermsData {
    PILTerms terms;
    LicensingConfig licensingConfig;
}

/// @notice The step by which a workflow gives an original its terms, while it holds the work's token.
library Attaching {
    function attachAll(
        LicensingModule module,
        PILicenseTemplate template,
        address ipId,
        LicenseTermsData[] calldata offers
    ) internal returns (uint256[] memory ids) {
        ids = new uint256[](offers.length);
        for (uint256 i; i < offers.length; ++i) {
            uint256 id = template.registerLicenseTerms(offers[i].terms);
            ids[i] = id;
            if (!module.LICENSE_REGISTRY().hasIpAttachedLicenseTerms(ipId, address(template), id)) {
                module.attachLicenseTerms(ipId, address(template), id);
            }
            if (offers[i].licensingConfig.isSet) {
                module.setLicensingConfig(ipId, address(template), id, offers[i].licensingConfig);
            }
        }
    }
}
