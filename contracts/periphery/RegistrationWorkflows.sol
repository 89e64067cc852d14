// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";
import {CoreMetadataModule} from "../core/CoreMetadataModule.sol";
import {IPAssetRegistry} from "../core/IPAssetRegistry.sol";
import {SPGNFT} from "./SPGNFT.sol";
import {Workflow} from "./Workflow.sol";

/// @notice Makes collections, and registers works that offer no license.
contract RegistrationWorkflows is Workflow {
    address private immutable COLLECTION_IMPLEMENTATION;

    event CollectionCreated(address indexed spgNftContract);

    constructor(IPAssetRegistry ipAssetRegistry, CoreMetadataModule coreMetadataModule, address collectionImplementation)
        Workflow(ipAssetRegistry, coreMetadataModule)
    {
        COLLECTION_IMPLEMENTATION = collectionImplementation;
    }

    function createCollection(SPGNFT.InitParams calldata params) external returns (address spgNftContract) {
        // CREATE, as on Story: clients recognize a genuine collection by deriving its address from this one.
        spgNftContract = Clones.clone(COLLECTION_IMPLEMENTATION);
        SPGNFT(spgNftContract).initialize(params);
        emit CollectionCreated(spgNftContract);
    }

    function mintAndRegisterIp(
        SPGNFT spgNftContract,
        address recipient,
        IPMetadata calldata ipMetadata,
        bool allowDuplicates
    ) external returns (address ipId, uint256 tokenId) {
        (ipId, tokenId) = _mintAndRegister(spgNftContract, ipMetadata, allowDuplicates);
        _handOver(spgNftContract, tokenId, recipient);
    }
}
