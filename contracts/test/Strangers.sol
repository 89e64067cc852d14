// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

/// Claims to be the account of a real token, and to be any kind of contract.
contract Impostor {
    address private immutable COLLECTION;

    constructor(address collection) {
        COLLECTION = collection;
    }

    function token() external view returns (uint256, address, uint256) {
        return (block.chainid, COLLECTION, 1);
    }

    function supportsInterface(bytes4 interfaceId) external pure returns (bool) {
        return interfaceId != 0xffffffff;
    }
}

/// Claims to be any kind of contract, and burns all the gas that any other call gives it.
contract GasBurner {
    function supportsInterface(bytes4 interfaceId) external pure returns (bool) {
        return interfaceId != 0xffffffff;
    }

    fallback() external {
        assembly {
            invalid()
        }
    }
}

/// Gives every answer that a private collection gives, and lets a registration run to its end.
contract ForgedCollection {
    bool public publicMinting;
    uint256 public mintFee;
    string public baseURI;
    string public name;
    mapping(uint256 => string) public tokenURI;
    mapping(uint256 => address) public ownerOf;

    function hasRole(bytes32, address) external pure returns (bool) {
        return true;
    }

    function supportsInterface(bytes4 interfaceId) external pure returns (bool) {
        return interfaceId != 0xffffffff;
    }

    function mintByPeriphery(address to, address, string calldata, bytes32, bool) external returns (uint256) {
        ownerOf[1] = to;
        return 1;
    }

    /// Agrees to every transfer, and answers every other question with zero.
    fallback(bytes calldata) external returns (bytes memory) {
        return abi.encode(0);
    }
}

/// Makes one call as soon as it is sent coin or a token, and records how it went.
contract Reenterer {
    address private _target;
    bytes private _data;

    event Reentered(bool success, bytes result);

    function arm(address target, bytes calldata data) external {
        (_target, _data) = (target, data);
    }

    function run(address to, bytes calldata data) external {
        (bool success,) = to.call(data);
        require(success);
    }

    receive() external payable {
        _reenter();
    }

    function onERC721Received(address, address, uint256, bytes calldata) external returns (bytes4) {
        _reenter();
        return this.onERC721Received.selector;
    }

    function _reenter() private {
        address target = _target;
        delete _target;
        if (target == address(0)) return;
        (bool success, bytes memory result) = target.call(_data);
        emit Reentered(success, result);
    }
}

/// The code that a wallet gives its account (EIP-7702), to make several calls at once.
contract Bundler {
    struct Call {
        address to;
        uint256 value;
        bytes data;
    }

    function execute(Call[] calldata calls) external {
        require(msg.sender == address(this));
        for (uint256 i; i < calls.length; ++i) {
            (bool success,) = calls[i].to.call{value: calls[i].value}(calls[i].data);
            require(success);
        }
    }

    receive() external payable {}

    function onERC721Received(address, address, uint256, bytes calldata) external pure returns (bytes4) {
        return this.onERC721Received.selector;
    }
}
