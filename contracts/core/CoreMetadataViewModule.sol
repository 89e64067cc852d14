// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

import {CoreMetadataModule} from "./CoreMetadataModule.sol";
import {IPAccountImpl} from "./IPAccountImpl.sol";
import {IPAssetRegistry} from "./IPAssetRegistry.sol";
import {IPModule} from "./IPModule.sol";

/// @notice A work's metadata, date and owner in one read.
contract CoreMetadataViewModule {
    struct CoreMetadata {
        string nftTokenURI;
        bytes32 nftMetadataHash;
        string metadataURI;
        bytes32 metadataHash;
        uint256 registrationDate;
        address owner;
    }

    IPAssetRegistry public immutable IP_ASSET_REGISTRY;
    CoreMetadataModule public immutable coreMetadataModule;

    constructor(IPAssetRegistry ipAssetRegistry, CoreMetadataModule metadataModule) {
        IP_ASSET_REGISTRY = ipAssetRegistry;
        coreMetadataModule = metadataModule;
    }

    function getCoreMetadata(address ipId) external view returns (CoreMetadata memory) {
        uint256 registrationDate = IP_ASSET_REGISTRY.registrationDate(ipId);
        if (registrationDate == 0) revert IPModule.AccessControlled__NotIpAccount(ipId);
        CoreMetadataModule.Pointers memory pointers = coreMetadataModule.getPointers(ipId);
        return CoreMetadata({
            nftTokenURI: pointers.nftTokenURI,
            nftMetadataHash: pointers.nftMetadataHash,
            metadataURI: pointers.metadataURI,
            metadataHash: pointers.metadataHash,
            registrationDate: registrationDate,
            owner: IPAccountImpl(payable(ipId)).owner()
        });
    }
}
