// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

import {Multicall} from "@openzeppelin/contracts/utils/Multicall.sol";
import {CoreMetadataModule} from "../core/CoreMetadataModule.sol";
import {IPAssetRegistry} from "../core/IPAssetRegistry.sol";
import {MINTER_ROLE, SPGNFT} from "./SPGNFT.sol";

/// @notice The base of the contracts that do several steps in one transaction.
/// @dev A workflow mints the token to itself, acts as its owner, and hands it over as its very last step. It keeps
/// no state, and the recipient's code first runs when the record is complete, so calling back in gains nothing.
abstract contract Workflow is Multicall {
    struct IPMetadata {
        string ipMetadataURI;
        bytes32 ipMetadataHash;
        string nftMetadataURI;
        bytes32 nftMetadataHash;
    }

    IPAssetRegistry public immutable IP_ASSET_REGISTRY;
    CoreMetadataModule public immutable CORE_METADATA_MODULE;

    error Workflow__CallerNotAuthorizedToMint();

    constructor(IPAssetRegistry ipAssetRegistry, CoreMetadataModule coreMetadataModule) {
        IP_ASSET_REGISTRY = ipAssetRegistry;
        CORE_METADATA_MODULE = coreMetadataModule;
    }

    function _mintAndRegister(SPGNFT collection, IPMetadata calldata metadata, bool allowDuplicates)
        internal
        returns (address ipId, uint256 tokenId)
    {
        if (!collection.hasRole(MINTER_ROLE, msg.sender) && !collection.publicMinting()) {
            revert Workflow__CallerNotAuthorizedToMint();
        }
        tokenId = collection.mintByPeriphery(
            address(this), msg.sender, metadata.nftMetadataURI, metadata.nftMetadataHash, allowDuplicates
        );
        ipId = IP_ASSET_REGISTRY.register(block.chainid, address(collection), tokenId);
        if (bytes(metadata.ipMetadataURI).length != 0 || metadata.ipMetadataHash != 0 || metadata.nftMetadataHash != 0) {
            CORE_METADATA_MODULE.setAll(ipId, metadata.ipMetadataURI, metadata.ipMetadataHash, metadata.nftMetadataHash);
        }
    }

    function _handOver(SPGNFT collection, uint256 tokenId, address recipient) internal {
        collection.safeTransferFrom(address(this), recipient, tokenId);
    }
}
