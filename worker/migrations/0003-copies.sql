-- What became of each file that a wallet sent to a provider that gives its own CIDs. It is the wallet's word,
-- and only that wallet acts on it: a CID counts once the file has been read back.
CREATE TABLE copies (
  wallet TEXT NOT NULL,
  sha256 TEXT NOT NULL,
  cid TEXT,
  resume_url TEXT,
  misses INTEGER NOT NULL DEFAULT 0,
  PRIMARY KEY (wallet, sha256)
) STRICT, WITHOUT ROWID;
