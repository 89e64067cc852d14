export const termsStruct =
  'struct PILTerms { bool transferable; address royaltyPolicy; uint256 defaultMintingFee; uint256 expiration; bool commercialUse; bool commercialAttribution; address commercializerChecker; bytes commercializerCheckerData; uint32 commercialRevShare; uint256 commercialRevCeiling; bool derivativesAllowed; bool derivativesAttribution; bool derivativesApproval; bool derivativesReciprocal; uint256 derivativeRevCeiling; address currency; string uri; }'

export const licensingConfigStruct =
  'struct LicensingConfig { bool isSet; uint256 mintingFee; address licensingHook; bytes hookData; uint32 commercialRevShare; bool disabled; uint32 expectMinimumGroupRewardShare; address expectGroupRewardPool; }'
