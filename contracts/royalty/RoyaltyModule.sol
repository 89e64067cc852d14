// SPDX-License-Identifier: MIT
pragma solidity 0.8.26;

import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";
import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {IPAssetRegistry} from "../core/IPAssetRegistry.sol";
import {LicenseRegistry} from "../licensing/LicenseRegistry.sol";
import {IpRoyaltyVault} from "./IpRoyaltyVault.sol";
import {MAX_PERCENT} from "./Percent.sol";
import {RoyaltyPolicyLAP} from "./RoyaltyPolicyLAP.sol";

/// @notice Divides every payment to a work between its vault and its ancestors. It takes no cut and holds no money.
/// @dev The one currency is WIP, whose transfers call nobody, so no stranger's code runs during a payment.
contract RoyaltyModule {
    using SafeERC20 for IERC20;

    /// @notice Story's governance can take a share of every payment, so clients ask.
    uint32 public constant royaltyFeePercent = 0;

    IPAssetRegistry public immutable IP_ASSET_REGISTRY;
    LicenseRegistry public immutable LICENSE_REGISTRY;
    address public immutable LICENSING_MODULE;
    RoyaltyPolicyLAP private immutable POLICY;
    address private immutable CURRENCY;
    address private immutable VAULT_IMPLEMENTATION;

    mapping(address ipId => address) public ipRoyaltyVaults;
    mapping(address vault => bool) public isIpRoyaltyVault;
    mapping(address ipId => mapping(address token => uint256)) public totalRevenueTokensReceived;
    /// @notice The revenue in which ancestors share: all that came after the work became a remix.
    mapping(address ipId => mapping(address token => mapping(address royaltyPolicy => uint256))) public
        totalRevenueTokensAccounted;
    mapping(address ipId => bool) private _isLinked;

    event IpRoyaltyVaultDeployed(address ipId, address ipRoyaltyVault);
    event LicenseMintingFeePaid(
        address receiverIpId, address payerAddress, address token, uint256 amount, uint256 amountAfterFee
    );
    event LicensedWithRoyalty(address ipId, address royaltyPolicy, uint32 licensePercent, bytes externalData);
    event LinkedToParents(
        address ipId,
        address[] parentIpIds,
        address[] licenseRoyaltyPolicies,
        uint32[] licensesPercent,
        bytes externalData
    );
    event RoyaltyPaid(
        address receiverIpId, address payerIpId, address sender, address token, uint256 amount, uint256 amountAfterFee
    );

    error RoyaltyModule__AboveMaxPercent();
    error RoyaltyModule__IpExpired();
    error RoyaltyModule__IpIdNotRegistered();
    error RoyaltyModule__NotAllowedCaller();
    error RoyaltyModule__NotWhitelistedRoyaltyToken();
    error RoyaltyModule__VaultAlreadyDeployed();
    error RoyaltyModule__ZeroAmount();
    error RoyaltyModule__ZeroReceiverVault();

    constructor(
        IPAssetRegistry ipAssetRegistry,
        LicenseRegistry licenseRegistry,
        address licensingModule,
        RoyaltyPolicyLAP policy,
        address currency,
        address vaultImplementation
    ) {
        IP_ASSET_REGISTRY = ipAssetRegistry;
        LICENSE_REGISTRY = licenseRegistry;
        LICENSING_MODULE = licensingModule;
        POLICY = policy;
        CURRENCY = currency;
        VAULT_IMPLEMENTATION = vaultImplementation;
    }

    modifier onlyLicensingModule() {
        if (msg.sender != LICENSING_MODULE) revert RoyaltyModule__NotAllowedCaller();
        _;
    }

    /// @notice Anyone may give a work its vault: all the shares go to the work's own account.
    function deployVault(address ipId) external returns (address) {
        if (!IP_ASSET_REGISTRY.isRegistered(ipId)) revert RoyaltyModule__IpIdNotRegistered();
        if (ipRoyaltyVaults[ipId] != address(0)) revert RoyaltyModule__VaultAlreadyDeployed();
        return _deployVault(ipId, ipId);
    }

    /// @param payerIpId Only a note in the event. The caller pays.
    function payRoyaltyOnBehalf(address receiverIpId, address payerIpId, address token, uint256 amount) external {
        _pay(receiverIpId, msg.sender, token, amount);
        emit RoyaltyPaid(receiverIpId, payerIpId, msg.sender, token, amount, amount);
    }

    function payLicenseMintingFee(address receiverIpId, address payer, uint256 amount) external onlyLicensingModule {
        _pay(receiverIpId, payer, CURRENCY, amount);
        emit LicenseMintingFeePaid(receiverIpId, payer, CURRENCY, amount, amount);
    }

    function onLicenseMinting(address ipId, uint32 percent, bytes calldata context) external onlyLicensingModule {
        if (percent > MAX_PERCENT) revert RoyaltyModule__AboveMaxPercent();
        POLICY.checkLicense(ipId, percent);
        if (ipRoyaltyVaults[ipId] == address(0)) _deployVault(ipId, ipId);
        emit LicensedWithRoyalty(ipId, address(POLICY), percent, context);
    }

    function onLinkToParents(address ipId, address[] memory parentIpIds, uint32[] memory percents, bytes memory context)
        external
        onlyLicensingModule
    {
        if (POLICY.link(ipId, parentIpIds, percents) > MAX_PERCENT) revert RoyaltyModule__AboveMaxPercent();
        _isLinked[ipId] = true;
        // The shares pass through this contract so that the logs are the same as Story's.
        if (ipRoyaltyVaults[ipId] == address(0)) {
            IERC20(_deployVault(ipId, address(this))).safeTransfer(ipId, MAX_PERCENT);
        }

        address[] memory policies = new address[](parentIpIds.length);
        for (uint256 i; i < policies.length; ++i) {
            policies[i] = address(POLICY);
        }
        emit LinkedToParents(ipId, parentIpIds, policies, percents, context);
    }

    function globalRoyaltyStack(address ipId) public view returns (uint32) {
        return POLICY.getPolicyRoyaltyStack(ipId);
    }

    function _deployVault(address ipId, address holder) private returns (address vault) {
        vault = Clones.clone(VAULT_IMPLEMENTATION);
        ipRoyaltyVaults[ipId] = vault;
        isIpRoyaltyVault[vault] = true;
        IpRoyaltyVault(vault).initialize(ipId, holder);
        emit IpRoyaltyVaultDeployed(ipId, vault);
    }

    function _pay(address ipId, address payer, address token, uint256 amount) private {
        if (amount == 0) revert RoyaltyModule__ZeroAmount();
        if (token != CURRENCY) revert RoyaltyModule__NotWhitelistedRoyaltyToken();
        if (LICENSE_REGISTRY.isExpiredNow(ipId)) revert RoyaltyModule__IpExpired();
        address vault = ipRoyaltyVaults[ipId];
        if (vault == address(0)) revert RoyaltyModule__ZeroReceiverVault();

        totalRevenueTokensReceived[ipId][token] += amount;
        uint256 owed;
        if (_isLinked[ipId]) {
            totalRevenueTokensAccounted[ipId][token][address(POLICY)] += amount;
            owed = amount * globalRoyaltyStack(ipId) / MAX_PERCENT;
            IERC20(token).safeTransferFrom(payer, address(POLICY), owed);
        }
        if (amount > owed) {
            IpRoyaltyVault(vault).updateVaultBalance(token, amount - owed);
            IERC20(token).safeTransferFrom(payer, vault, amount - owed);
        }
    }
}
