// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

import {EnumerableSet} from "@openzeppelin/contracts/utils/structs/EnumerableSet.sol";

/// @notice The part of the LicenseRegistry that records which works come from which.
/// @dev A work gets all its parents at once and before it has any child, so there can be no cycle.
abstract contract Lineage {
    using EnumerableSet for EnumerableSet.AddressSet;

    uint256 public constant MAX_PARENTS = 16;

    /// @notice When a remix's license ends, or 0 for never.
    mapping(address ipId => uint256) public getExpireTime;
    mapping(address childIpId => EnumerableSet.AddressSet) private _parents;
    mapping(address parentIpId => address[]) private _children;

    event ExpirationTimeSet(address indexed ipId, uint256 expireTime);

    error LicenseRegistry__DuplicateParentIp(address ipId, address parentIpId);
    error LicenseRegistry__IndexOutOfBounds(address ipId, uint256 index, uint256 length);

    function getParentIpCount(address childIpId) public view returns (uint256) {
        return _parents[childIpId].length();
    }

    function getParentIp(address childIpId, uint256 index) external view returns (address parentIpId) {
        _checkIndex(childIpId, index, getParentIpCount(childIpId));
        return _parents[childIpId].at(index);
    }

    function getDerivativeIpCount(address parentIpId) public view returns (uint256) {
        return _children[parentIpId].length;
    }

    function getDerivativeIp(address parentIpId, uint256 index) external view returns (address childIpId) {
        _checkIndex(parentIpId, index, getDerivativeIpCount(parentIpId));
        return _children[parentIpId][index];
    }

    function isParentIp(address parentIpId, address childIpId) public view returns (bool) {
        return _parents[childIpId].contains(parentIpId);
    }

    function isDerivativeIp(address childIpId) public view returns (bool) {
        return getParentIpCount(childIpId) != 0;
    }

    function hasDerivativeIps(address parentIpId) public view returns (bool) {
        return getDerivativeIpCount(parentIpId) != 0;
    }

    function isExpiredNow(address ipId) public view returns (bool) {
        uint256 expireTime = getExpireTime[ipId];
        return expireTime != 0 && expireTime < block.timestamp;
    }

    function _addParent(address childIpId, address parentIpId) internal {
        if (!_parents[childIpId].add(parentIpId)) revert LicenseRegistry__DuplicateParentIp(childIpId, parentIpId);
        _children[parentIpId].push(childIpId);
    }

    function _setExpireTime(address ipId, uint256 expireTime) internal {
        if (expireTime == 0) return;
        getExpireTime[ipId] = expireTime;
        emit ExpirationTimeSet(ipId, expireTime);
    }

    function _checkIndex(address ipId, uint256 index, uint256 length) internal pure {
        if (index >= length) revert LicenseRegistry__IndexOutOfBounds(ipId, index, length);
    }

    /// @dev 0 is never.
    function _earlier(uint256 a, uint256 b) internal pure returns (uint256) {
        return a == 0 || (b != 0 && b < a) ? b : a;
    }
}
