// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

import {ERC1155Holder} from "@openzeppelin/contracts/token/ERC1155/utils/ERC1155Holder.sol";
import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {IERC721Receiver} from "@openzeppelin/contracts/token/ERC721/IERC721Receiver.sol";
import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {IERC6551Account} from "erc6551/interfaces/IERC6551Account.sol";
import {IERC6551Executable} from "erc6551/interfaces/IERC6551Executable.sol";
import {ERC6551AccountLib} from "erc6551/lib/ERC6551AccountLib.sol";

/// @notice The ERC-6551 account whose address is a work's id. Whoever holds the work's token controls it.
contract IPAccountImpl is IERC6551Executable, IERC721Receiver, ERC1155Holder {
    /// @notice Changes with every call that the account makes, so that a buyer can tell it was not emptied.
    bytes32 public state;

    event Executed(address indexed to, uint256 value, bytes data, bytes32 nonce);

    error IPAccount__InvalidCalldata();
    error IPAccount__InvalidOperation();
    error IPAccount__InvalidSigner();
    error SelfOwnDetected();

    receive() external payable {}

    /// @param operation Only 0, a plain call: a delegate call could leave a back door for a former owner.
    function execute(address to, uint256 value, bytes calldata data, uint8 operation)
        external
        payable
        returns (bytes memory)
    {
        if (operation != 0) revert IPAccount__InvalidOperation();
        return execute(to, value, data);
    }

    function execute(address to, uint256 value, bytes calldata data) public payable returns (bytes memory result) {
        if (msg.sender != owner()) revert IPAccount__InvalidSigner();
        if (data.length > 0 && data.length < 4) revert IPAccount__InvalidCalldata();
        bytes32 nonce = keccak256(abi.encode(state, to, value, data));
        state = nonce;

        if (!LowLevelCall.callNoReturn(to, value, data)) LowLevelCall.bubbleRevert();
        result = LowLevelCall.returnData();
        emit Executed(to, value, data, nonce);
    }

    function token() public view returns (uint256 chainId, address tokenContract, uint256 tokenId) {
        return ERC6551AccountLib.token();
    }

    function owner() public view returns (address) {
        (uint256 chainId, address tokenContract, uint256 tokenId) = token();
        return chainId == block.chainid ? IERC721(tokenContract).ownerOf(tokenId) : address(0);
    }

    function isValidSigner(address signer, bytes calldata) external view returns (bytes4) {
        return signer != address(0) && signer == owner() ? IERC6551Account.isValidSigner.selector : bytes4(0);
    }

    function onERC721Received(address, address, uint256 receivedId, bytes calldata) external view returns (bytes4) {
        (uint256 chainId, address tokenContract, uint256 tokenId) = token();
        // An account that held its own token could never be used again.
        if (chainId == block.chainid && msg.sender == tokenContract && receivedId == tokenId) revert SelfOwnDetected();
        return IERC721Receiver.onERC721Received.selector;
    }

    function supportsInterface(bytes4 interfaceId) public view override returns (bool) {
        return interfaceId == type(IERC6551Account).interfaceId || interfaceId == type(IERC6551Executable).interfaceId
            || interfaceId == type(IERC721Receiver).interfaceId || super.supportsInterface(interfaceId);
    }
}
