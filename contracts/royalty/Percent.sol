// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

/// @dev Shares are percent times 1,000,000. A vault has this many royalty tokens, so one token is one unit of share.
uint32 constant MAX_PERCENT = 100_000_000;
