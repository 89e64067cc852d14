-- Which NFT metadata a wallet has written for a file. A hint: only the chain says whether it was registered.
CREATE TABLE files (
  id INTEGER PRIMARY KEY,
  chain_id INTEGER NOT NULL,
  sha256 TEXT NOT NULL,
  wallet TEXT NOT NULL,
  nft_metadata_hash TEXT NOT NULL,
  UNIQUE (chain_id, sha256, wallet, nft_metadata_hash)
) STRICT;
