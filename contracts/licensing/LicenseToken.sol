// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";
import {ERC721Enumerable} from "@openzeppelin/contracts/token/ERC721/extensions/ERC721Enumerable.sol";
import {ERC721Utils} from "@openzeppelin/contracts/token/ERC721/utils/ERC721Utils.sol";

/// @notice One token is one license to use a work under one set of terms. Ids start at 0.
contract LicenseToken is ERC721Enumerable {
    struct LicenseTokenMetadata {
        address licensorIpId;
        address licenseTemplate;
        uint256 licenseTermsId;
        bool transferable;
        uint32 commercialRevShare;
    }

    address public immutable LICENSING_MODULE;

    uint256 public totalMintedTokens;
    mapping(address licensorIpId => uint256) public getTotalTokensByLicensor;
    mapping(uint256 tokenId => LicenseTokenMetadata) private _licenses;

    event LicenseTokenMinted(address indexed minter, address indexed receiver, uint256 indexed tokenId);

    error LicenseToken__CallerNotLicensingModule();
    error LicenseToken__NotTransferable();

    constructor(address licensingModule) ERC721("Programmable IP License Token", "PILicenseToken") {
        LICENSING_MODULE = licensingModule;
    }

    function mint(LicenseTokenMetadata calldata license, uint256 amount, address minter, address receiver)
        external
        returns (uint256 firstId)
    {
        if (msg.sender != LICENSING_MODULE) revert LicenseToken__CallerNotLicensingModule();
        firstId = totalMintedTokens;
        uint256 end = totalMintedTokens = firstId + amount;
        getTotalTokensByLicensor[license.licensorIpId] += amount;
        for (uint256 id = firstId; id < end; ++id) {
            _licenses[id] = license;
            _mint(receiver, id);
            emit LicenseTokenMinted(minter, receiver, id);
        }
        // Last, so that a receiver that calls back finds every token complete.
        for (uint256 id = firstId; id < end; ++id) {
            ERC721Utils.checkOnERC721Received(msg.sender, address(0), receiver, id, "");
        }
    }

    function getLicenseTokenMetadata(uint256 tokenId) external view returns (LicenseTokenMetadata memory) {
        return _licenses[tokenId];
    }

    /// @notice On Story a dispute can revoke a license. This registry has none.
    function isLicenseTokenRevoked(uint256) external pure returns (bool) {
        return false;
    }

    /// @dev A work's own account may hand out the licenses that it holds, whatever their terms.
    function _update(address to, uint256 tokenId, address auth) internal override returns (address from) {
        from = super._update(to, tokenId, auth);
        LicenseTokenMetadata storage license = _licenses[tokenId];
        if (from != address(0) && from != license.licensorIpId && !license.transferable) {
            revert LicenseToken__NotTransferable();
        }
    }
}
