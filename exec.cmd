@rem The scripts in package.json start with `exec`, so that no shell stands between npm's signals and Node.
@rem Windows has no such command, and finds this file in its place.
@%*
