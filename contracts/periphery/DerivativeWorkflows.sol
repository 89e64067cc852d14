// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {CoreMetadataModule} from "../core/CoreMetadataModule.sol";
import {IPAssetRegistry} from "../core/IPAssetRegistry.sol";
import {LicensingModule} from "../licensing/LicensingModule.sol";
import {Linking, MakeDerivative} from "./Linking.sol";
import {SPGNFT} from "./SPGNFT.sol";
import {Workflow} from "./Workflow.sol";

/// @notice Mints a work, registers it as a remix and pays its parents, all or nothing.
contract DerivativeWorkflows is Workflow {
    LicensingModule public immutable LICENSING_MODULE;
    IERC20 private immutable CURRENCY;

    constructor(
        IPAssetRegistry ipAssetRegistry,
        CoreMetadataModule coreMetadataModule,
        LicensingModule licensingModule,
        IERC20 currency
    ) Workflow(ipAssetRegistry, coreMetadataModule) {
        LICENSING_MODULE = licensingModule;
        CURRENCY = currency;
    }

    function mintAndRegisterIpAndMakeDerivative(
        SPGNFT spgNftContract,
        MakeDerivative memory derivData,
        IPMetadata calldata ipMetadata,
        address recipient,
        bool allowDuplicates
    ) external returns (address ipId, uint256 tokenId) {
        (ipId, tokenId) = _mintAndRegister(spgNftContract, ipMetadata, allowDuplicates);
        Linking.payAndLink(LICENSING_MODULE, CURRENCY, ipId, derivData);
        _handOver(spgNftContract, tokenId, recipient);
    }
}
