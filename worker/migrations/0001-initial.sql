-- Times are Unix seconds. Addresses and digests are lowercase hex.

CREATE TABLE nonces (
  nonce TEXT PRIMARY KEY,
  expires_at INTEGER NOT NULL
) STRICT, WITHOUT ROWID;
CREATE INDEX nonces_by_expiry ON nonces (expires_at);

-- Only a token's hash is kept, so a copy of the database signs nobody in.
CREATE TABLE sessions (
  token_hash TEXT PRIMARY KEY,
  wallet TEXT NOT NULL,
  chain_id INTEGER NOT NULL,
  expires_at INTEGER NOT NULL
) STRICT, WITHOUT ROWID;
CREATE INDEX sessions_by_expiry ON sessions (expires_at);

CREATE TABLE request_counts (
  client TEXT PRIMARY KEY,
  count INTEGER NOT NULL,
  expires_at INTEGER NOT NULL
) STRICT, WITHOUT ROWID;
CREATE INDEX request_counts_by_expiry ON request_counts (expires_at);

-- The size is part of the key: a digest paid for at one size is not paid for at another.
CREATE TABLE charged_blobs (
  wallet TEXT NOT NULL,
  digest TEXT NOT NULL,
  size INTEGER NOT NULL,
  PRIMARY KEY (wallet, digest, size)
) STRICT, WITHOUT ROWID;

-- Running totals, so that a grant never sums the log.
CREATE TABLE wallet_usage (
  wallet TEXT PRIMARY KEY,
  bytes INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

CREATE TABLE daily_usage (
  day TEXT PRIMARY KEY,
  bytes INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

CREATE TABLE grants (
  id TEXT PRIMARY KEY,
  wallet TEXT NOT NULL,
  agent TEXT NOT NULL,
  roots TEXT NOT NULL,
  granted_bytes INTEGER NOT NULL,
  charged_bytes INTEGER NOT NULL,
  granted_at INTEGER NOT NULL,
  expires_at INTEGER NOT NULL
) STRICT;

CREATE TABLE collections (
  id INTEGER PRIMARY KEY,
  chain_id INTEGER NOT NULL,
  wallet TEXT NOT NULL,
  collection TEXT NOT NULL,
  UNIQUE (chain_id, wallet, collection)
) STRICT;
