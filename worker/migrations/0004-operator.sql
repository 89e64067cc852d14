CREATE TABLE blocked_wallets (
  wallet TEXT PRIMARY KEY,
  blocked_at INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

CREATE TABLE hidden_assets (
  chain_id INTEGER NOT NULL,
  ip_id TEXT NOT NULL,
  hidden_at INTEGER NOT NULL,
  PRIMARY KEY (chain_id, ip_id)
) STRICT, WITHOUT ROWID;
