// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

import {IERC721Metadata} from "@openzeppelin/contracts/token/ERC721/extensions/IERC721Metadata.sol";
import {IPAccountImpl} from "./IPAccountImpl.sol";
import {IPAssetRegistry} from "./IPAssetRegistry.sol";
import {IPModule} from "./IPModule.sol";

/// @notice Holds where each work's metadata is and its hashes. The owner may rewrite them until frozen.
contract CoreMetadataModule is IPModule {
    struct Pointers {
        string nftTokenURI;
        bytes32 nftMetadataHash;
        string metadataURI;
        bytes32 metadataHash;
    }

    mapping(address ipId => bool) public isMetadataFrozen;
    mapping(address ipId => Pointers) private _pointers;

    event MetadataFrozen(address indexed ipId);
    event MetadataURISet(address indexed ipId, string metadataURI, bytes32 metadataHash);
    event NFTTokenURISet(address indexed ipId, string nftTokenURI, bytes32 nftMetadataHash);

    error CoreMetadataModule__MetadataAlreadyFrozen();

    constructor(IPAssetRegistry ipAssetRegistry) IPModule(ipAssetRegistry) {}

    function setAll(address ipId, string calldata metadataURI, bytes32 metadataHash, bytes32 nftMetadataHash)
        external
        onlyIpOwner(ipId)
    {
        if (isMetadataFrozen[ipId]) revert CoreMetadataModule__MetadataAlreadyFrozen();
        string memory nftTokenURI = _tokenURI(ipId);
        _pointers[ipId] = Pointers(nftTokenURI, nftMetadataHash, metadataURI, metadataHash);
        emit NFTTokenURISet(ipId, nftTokenURI, nftMetadataHash);
        emit MetadataURISet(ipId, metadataURI, metadataHash);
    }

    function freezeMetadata(address ipId) external onlyIpOwner(ipId) {
        isMetadataFrozen[ipId] = true;
        emit MetadataFrozen(ipId);
    }

    /// @notice The token's own URI stands in until one is recorded.
    function getPointers(address ipId) external view returns (Pointers memory pointers) {
        pointers = _pointers[ipId];
        if (bytes(pointers.nftTokenURI).length == 0) pointers.nftTokenURI = _tokenURI(ipId);
    }

    function _tokenURI(address ipId) private view returns (string memory) {
        (, address tokenContract, uint256 tokenId) = IPAccountImpl(payable(ipId)).token();
        return IERC721Metadata(tokenContract).tokenURI(tokenId);
    }
}
