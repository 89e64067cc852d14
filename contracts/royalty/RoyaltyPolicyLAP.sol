// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

/// @notice The address by which commercial terms name the Liquid Absolute Percentage policy: each ancestor of a
/// remix is owed its own share of the remix's revenue.
/// @dev The registry records offers and moves no money, so the policy has no functions.
contract RoyaltyPolicyLAP {}
