/** RPC providers put an account's key in the path, the query or a long label of the host. */
export function mayHoldKey(url: string): boolean {
  const { hostname, pathname, search, hash } = new URL(url)
  return pathname !== '/' || search !== '' || hash !== '' || /[a-z\d]{20}/.test(hostname)
}
