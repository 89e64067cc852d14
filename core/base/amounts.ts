export const sum = (amounts: bigint[]): bigint => amounts.reduce((total, amount) => total + amount, 0n)

export type DecimalFault = 'empty' | 'malformed' | 'negative' | 'too-precise' | 'ambiguous'

/**
 * Reads a decimal as people type it, scaled by `10 ** decimals`. No float is involved: 2.01 * 1e6 is
 * 2009999.99..., and a registration cannot be corrected.
 */
export function parseDecimal(text: string, decimals: number): bigint | DecimalFault {
  // Full-width digits become plain ones. NFKC on the whole text would also turn "5²" into 52.
  const typed = text.replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC')).trim()
  if (typed === '') return 'empty'

  const [, sign, whole = '', separator, fraction = ''] = /^([+\-−])?(\d*)(?:([.,])(\d*))?$/.exec(typed) ?? []
  if (whole === '' && fraction === '') return 'malformed'
  if (sign && sign !== '+') return 'negative'
  // "1,500" is one and a half in Paris and fifteen hundred in London.
  if (separator === ',' && fraction.length === 3 && /^[1-9]\d{0,2}$/.test(whole)) return 'ambiguous'

  const significant = fraction.replace(/0+$/, '')
  if (significant.length > decimals) return 'too-precise'
  return BigInt(whole + significant.padEnd(decimals, '0'))
}
