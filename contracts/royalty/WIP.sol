// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";

/// @notice The chain's coin as an ERC-20 token, one for one: the currency of license fees.
contract WIP is ERC20("Wrapped IP", "WIP") {
    event Deposit(address indexed from, uint256 amount);
    event Withdrawal(address indexed to, uint256 amount);

    error InsufficientAllowance();
    error InsufficientBalance();
    error IPTransferFailed();

    receive() external payable {
        deposit();
    }

    function deposit() public payable {
        _mint(msg.sender, msg.value);
        emit Deposit(msg.sender, msg.value);
    }

    function withdraw(uint256 value) external {
        _burn(msg.sender, value);
        emit Withdrawal(msg.sender, value);
        (bool sent,) = msg.sender.call{value: value}("");
        if (!sent) revert IPTransferFailed();
    }

    // The overrides put Story's error names in place of OpenZeppelin's.

    function _update(address from, address to, uint256 value) internal override {
        if (to == address(this)) revert ERC20InvalidReceiver(to);
        if (from != address(0) && balanceOf(from) < value) revert InsufficientBalance();
        super._update(from, to, value);
    }

    function _spendAllowance(address owner, address spender, uint256 value) internal override {
        if (allowance(owner, spender) < value) revert InsufficientAllowance();
        super._spendAllowance(owner, spender, value);
    }

    function _approve(address owner, address spender, uint256 value, bool emitEvent) internal override {
        if (spender == owner) revert ERC20InvalidSpender(spender);
        super._approve(owner, spender, value, emitEvent);
    }
}
