// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

import {Initializable} from "@openzeppelin/contracts/proxy/utils/Initializable.sol";
import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {MAX_PERCENT} from "./Percent.sol";
import {RoyaltyModule} from "./RoyaltyModule.sol";

/// @notice Holds one work's revenue, and is the ERC-20 of shares in it. Each vault is a minimal clone of this
/// contract. Revenue belongs to whoever held the shares when it reached the vault.
contract IpRoyaltyVault is ERC20, Initializable {
    using SafeCast for int256;
    using SafeCast for uint256;
    using SafeERC20 for IERC20;

    RoyaltyModule public immutable ROYALTY_MODULE;
    address private immutable POLICY;
    address private immutable CURRENCY;

    address public ipId;
    /// @notice All that has ever come in.
    mapping(address token => uint256) public vaultAccBalances;
    /// @notice The part of `vaultAccBalances` times a holder's shares that is not theirs to claim: they have had it,
    /// or it came before the shares did. Scaled by MAX_PERCENT, so that no fraction of a wei is lost.
    mapping(address claimer => mapping(address token => int256)) public claimerRevenueDebt;

    event RevenueDebtUpdated(address claimer, address token, int256 revenueDebt);
    event RevenueTokenAddedToVault(address token, uint256 amount);
    event RevenueTokenClaimed(address claimer, address token, uint256 amount);

    error IpRoyaltyVault__InsufficientBalance(address vault, address account, uint256 amount);
    error IpRoyaltyVault__NoClaimableTokens();
    error IpRoyaltyVault__NotAllowedToAddTokenToVault();
    error IpRoyaltyVault__SameFromToAddress(address vault, address from);
    error IpRoyaltyVault__ZeroAmount();
    error IpRoyaltyVault__ZeroBalance(address vault, address account);

    constructor(RoyaltyModule royaltyModule, address policy, address currency) ERC20("", "") {
        ROYALTY_MODULE = royaltyModule;
        POLICY = policy;
        CURRENCY = currency;
        _disableInitializers();
    }

    function initialize(address work, address holder) external initializer {
        ipId = work;
        _mint(holder, MAX_PERCENT);
    }

    /// @dev The caller sends the money in the same transaction.
    function updateVaultBalance(address token, uint256 amount) external {
        if (msg.sender != address(ROYALTY_MODULE) && msg.sender != POLICY) {
            revert IpRoyaltyVault__NotAllowedToAddTokenToVault();
        }
        if (amount == 0) revert IpRoyaltyVault__ZeroAmount();
        vaultAccBalances[token] += amount;
        emit RevenueTokenAddedToVault(token, amount);
    }

    /// @notice Anyone may call this: the money goes to `claimer` alone.
    function claimRevenueOnBehalf(address claimer, address token) external returns (uint256 amount) {
        amount = claimableRevenue(claimer, token);
        if (amount == 0) revert IpRoyaltyVault__NoClaimableTokens();
        int256 debt = claimerRevenueDebt[claimer][token] += (amount * MAX_PERCENT).toInt256();

        emit RevenueTokenClaimed(claimer, token, amount);
        IERC20(token).safeTransfer(claimer, amount);
        emit RevenueDebtUpdated(claimer, token, debt);
    }

    function claimableRevenue(address claimer, address token) public view returns (uint256) {
        int256 earned = (vaultAccBalances[token] * balanceOf(claimer)).toInt256();
        return (earned - claimerRevenueDebt[claimer][token]).toUint256() / MAX_PERCENT;
    }

    // A clone runs no constructor, so it cannot use ERC20's own name and symbol.

    function name() public pure override returns (string memory) {
        return "Royalty Token";
    }

    function symbol() public pure override returns (string memory) {
        return "RT";
    }

    /// @notice One whole token is one percent.
    function decimals() public pure override returns (uint8) {
        return 6;
    }

    function _update(address from, address to, uint256 amount) internal override {
        if (from != address(0)) {
            _checkTransfer(from, to, amount);
            _leaveRevenueBehind(from, to, amount);
        }
        super._update(from, to, amount);
    }

    function _checkTransfer(address from, address to, uint256 amount) private view {
        if (from == to) revert IpRoyaltyVault__SameFromToAddress(address(this), from);
        uint256 balance = balanceOf(from);
        if (balance == 0) revert IpRoyaltyVault__ZeroBalance(address(this), from);
        if (balance < amount) revert IpRoyaltyVault__InsufficientBalance(address(this), from, amount);
        // A vault cannot claim from another, so the revenue of these shares would be lost.
        if (ROYALTY_MODULE.isIpRoyaltyVault(to)) revert ERC20InvalidReceiver(to);
    }

    function _leaveRevenueBehind(address from, address to, uint256 amount) private {
        uint256 revenue = vaultAccBalances[CURRENCY];
        if (revenue == 0) return;
        int256 earned = (revenue * amount).toInt256();
        emit RevenueDebtUpdated(to, CURRENCY, claimerRevenueDebt[to][CURRENCY] += earned);
        emit RevenueDebtUpdated(from, CURRENCY, claimerRevenueDebt[from][CURRENCY] -= earned);
    }
}
