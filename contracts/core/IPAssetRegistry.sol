// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {IERC721Metadata} from "@openzeppelin/contracts/token/ERC721/extensions/IERC721Metadata.sol";
import {Strings} from "@openzeppelin/contracts/utils/Strings.sol";
import {ERC165Checker} from "@openzeppelin/contracts/utils/introspection/ERC165Checker.sol";
import {IERC6551Registry} from "erc6551/interfaces/IERC6551Registry.sol";

/// @notice Records which tokens are registered works, and since when.
contract IPAssetRegistry {
    using ERC165Checker for address;
    using Strings for uint256;

    bytes32 private constant SALT = 0;

    IERC6551Registry private immutable ACCOUNTS;
    address private immutable ACCOUNT_IMPLEMENTATION;

    uint256 public totalSupply;
    mapping(address id => uint256) public registrationDate;

    event IPAccountRegistered(
        address indexed account,
        address indexed implementation,
        uint256 indexed chainId,
        address tokenContract,
        uint256 tokenId
    );
    event IPRegistered(
        address ipId,
        uint256 indexed chainId,
        address indexed tokenContract,
        uint256 indexed tokenId,
        string name,
        string uri,
        uint256 registrationDate
    );

    error IPAssetRegistry__ForeignChainNotSupported(uint256 chainId);
    error IPAssetRegistry__InvalidToken(address contractAddress, uint256 tokenId);
    error IPAssetRegistry__UnsupportedIERC721(address contractAddress);
    error IPAssetRegistry__UnsupportedIERC721Metadata(address contractAddress);

    constructor(IERC6551Registry accounts, address accountImplementation) {
        ACCOUNTS = accounts;
        ACCOUNT_IMPLEMENTATION = accountImplementation;
    }

    /// @notice Anyone may register any token: that gives the caller no rights. A repeat keeps the first date.
    function register(uint256 chainId, address tokenContract, uint256 tokenId) external returns (address id) {
        if (chainId != block.chainid) revert IPAssetRegistry__ForeignChainNotSupported(chainId);

        id = ACCOUNTS.createAccount(ACCOUNT_IMPLEMENTATION, SALT, chainId, tokenContract, tokenId);
        emit IPAccountRegistered(id, ACCOUNT_IMPLEMENTATION, chainId, tokenContract, tokenId);
        if (isRegistered(id)) return id;

        (string memory name, string memory uri) = _describe(tokenContract, tokenId);
        registrationDate[id] = block.timestamp;
        ++totalSupply;
        emit IPRegistered(id, chainId, tokenContract, tokenId, name, uri, block.timestamp);
    }

    /// @notice The id that a token has, or would have once registered.
    function ipId(uint256 chainId, address tokenContract, uint256 tokenId) external view returns (address) {
        return ACCOUNTS.account(ACCOUNT_IMPLEMENTATION, SALT, chainId, tokenContract, tokenId);
    }

    function isRegistered(address id) public view returns (bool) {
        return registrationDate[id] != 0;
    }

    /// @dev The token contract is a stranger's. It is only ever called from this view, so it cannot reenter.
    function _describe(address tokenContract, uint256 tokenId)
        private
        view
        returns (string memory name, string memory uri)
    {
        if (!tokenContract.supportsInterface(type(IERC721).interfaceId)) {
            revert IPAssetRegistry__UnsupportedIERC721(tokenContract);
        }
        IERC721Metadata nft = IERC721Metadata(tokenContract);
        if (nft.ownerOf(tokenId) == address(0)) revert IPAssetRegistry__InvalidToken(tokenContract, tokenId);
        if (!tokenContract.supportsERC165InterfaceUnchecked(type(IERC721Metadata).interfaceId)) {
            revert IPAssetRegistry__UnsupportedIERC721Metadata(tokenContract);
        }
        name = string.concat(block.chainid.toString(), ": ", nft.name(), " #", tokenId.toString());
        uri = nft.tokenURI(tokenId);
    }
}
