// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

import {AccessControl} from "@openzeppelin/contracts/access/AccessControl.sol";
import {Initializable} from "@openzeppelin/contracts/proxy/utils/Initializable.sol";
import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";
import {ERC721URIStorage} from "@openzeppelin/contracts/token/ERC721/extensions/ERC721URIStorage.sol";
import {ERC721Utils} from "@openzeppelin/contracts/token/ERC721/utils/ERC721Utils.sol";

bytes32 constant MINTER_ROLE = bytes32(uint256(1));

/// @notice A creator's collection. Each one is a minimal clone of this contract, run by the owner that it names.
contract SPGNFT is ERC721URIStorage, AccessControl, Initializable {
    struct InitParams {
        string name;
        string symbol;
        string baseURI;
        string contractURI;
        uint32 maxSupply;
        uint256 mintFee;
        address mintFeeToken;
        address mintFeeRecipient;
        address owner;
        bool mintOpen;
        bool isPublicMinting;
    }

    /// @notice `initialize` refuses any other fee.
    uint256 public constant mintFee = 0;

    address public immutable REGISTRATION_WORKFLOWS_ADDRESS;
    address public immutable LICENSE_ATTACHMENT_WORKFLOWS_ADDRESS;
    address public immutable DERIVATIVE_WORKFLOWS_ADDRESS;
    address public immutable ROYALTY_TOKEN_DISTRIBUTION_WORKFLOWS_ADDRESS;

    string public baseURI;
    string public contractURI;
    bool public mintOpen;
    bool public publicMinting;
    uint32 private _maxSupply;
    uint32 private _minted;
    // A clone runs no constructor, so it cannot use ERC721's own name and symbol.
    string private _collectionName;
    string private _collectionSymbol;

    /// @notice The first token minted with this hash, or 0.
    mapping(bytes32 nftMetadataHash => uint256) public getTokenIdByMetadataHash;

    error SPGNFT__CallerNotPeripheryContract();
    error SPGNFT__DuplicatedNFTMetadataHash(address spgNftContract, uint256 tokenId, bytes32 nftMetadataHash);
    error SPGNFT__MaxSupplyReached();
    error SPGNFT__MintFeeNotSupported();
    error SPGNFT__MintingClosed();
    error SPGNFT__MintingDenied();
    error SPGNFT__ZeroMaxSupply();

    constructor(
        address registrationWorkflows,
        address licenseAttachmentWorkflows,
        address derivativeWorkflows,
        address distributionWorkflows
    ) ERC721("", "") {
        REGISTRATION_WORKFLOWS_ADDRESS = registrationWorkflows;
        LICENSE_ATTACHMENT_WORKFLOWS_ADDRESS = licenseAttachmentWorkflows;
        DERIVATIVE_WORKFLOWS_ADDRESS = derivativeWorkflows;
        ROYALTY_TOKEN_DISTRIBUTION_WORKFLOWS_ADDRESS = distributionWorkflows;
        _disableInitializers();
    }

    function initialize(InitParams calldata params) external initializer {
        if (params.mintFee != 0) revert SPGNFT__MintFeeNotSupported();
        if (params.maxSupply == 0) revert SPGNFT__ZeroMaxSupply();
        _collectionName = params.name;
        _collectionSymbol = params.symbol;
        baseURI = params.baseURI;
        contractURI = params.contractURI;
        _maxSupply = params.maxSupply;
        mintOpen = params.mintOpen;
        publicMinting = params.isPublicMinting;
        _grantRole(DEFAULT_ADMIN_ROLE, params.owner);
        _grantRole(MINTER_ROLE, params.owner);
    }

    function setMintOpen(bool open) external onlyRole(DEFAULT_ADMIN_ROLE) {
        mintOpen = open;
    }

    function setPublicMinting(bool isPublicMinting) external onlyRole(DEFAULT_ADMIN_ROLE) {
        publicMinting = isPublicMinting;
    }

    function mint(address to, string calldata nftMetadataURI, bytes32 nftMetadataHash, bool allowDuplicates)
        external
        returns (uint256 tokenId)
    {
        if (!publicMinting && !hasRole(MINTER_ROLE, msg.sender)) revert SPGNFT__MintingDenied();
        tokenId = _mintNext(to, nftMetadataURI, nftMetadataHash, allowDuplicates);
        // Last, so that a receiver that calls back finds the token complete and its hash taken.
        ERC721Utils.checkOnERC721Received(msg.sender, address(0), to, tokenId, "");
    }

    /// @dev A workflow checks its own caller's right to mint, and mints to itself. Nobody pays, so the second
    /// parameter, the payer, is unused.
    function mintByPeriphery(
        address to,
        address,
        string calldata nftMetadataURI,
        bytes32 nftMetadataHash,
        bool allowDuplicates
    ) external returns (uint256 tokenId) {
        if (
            msg.sender != REGISTRATION_WORKFLOWS_ADDRESS && msg.sender != LICENSE_ATTACHMENT_WORKFLOWS_ADDRESS
                && msg.sender != DERIVATIVE_WORKFLOWS_ADDRESS && msg.sender != ROYALTY_TOKEN_DISTRIBUTION_WORKFLOWS_ADDRESS
        ) revert SPGNFT__CallerNotPeripheryContract();
        return _mintNext(to, nftMetadataURI, nftMetadataHash, allowDuplicates);
    }

    /// @notice Token ids run from 1 to this number.
    function totalSupply() external view returns (uint256) {
        return _minted;
    }

    function name() public view override returns (string memory) {
        return _collectionName;
    }

    function symbol() public view override returns (string memory) {
        return _collectionSymbol;
    }

    function supportsInterface(bytes4 interfaceId)
        public
        view
        override(ERC721URIStorage, AccessControl)
        returns (bool)
    {
        return super.supportsInterface(interfaceId);
    }

    function _baseURI() internal view override returns (string memory) {
        return baseURI;
    }

    function _mintNext(address to, string calldata uri, bytes32 metadataHash, bool allowDuplicates)
        private
        returns (uint256 tokenId)
    {
        if (!mintOpen) revert SPGNFT__MintingClosed();
        if (_minted == _maxSupply) revert SPGNFT__MaxSupplyReached();
        tokenId = ++_minted;

        uint256 earlier = getTokenIdByMetadataHash[metadataHash];
        if (earlier == 0) getTokenIdByMetadataHash[metadataHash] = tokenId;
        else if (!allowDuplicates) revert SPGNFT__DuplicatedNFTMetadataHash(address(this), earlier, metadataHash);

        _mint(to, tokenId);
        if (bytes(uri).length != 0) _setTokenURI(tokenId, uri);
    }
}
