const significant = (decimal: string): string => decimal.replace(/e.*|\./gi, '').replace(/^0+|0+$/g, '')

/** Whether a number, once stored, still has every digit of the literal that it was typed as. */
export function keepsDigits(literal: string, value: number): boolean {
  if (!Number.isFinite(value)) return false
  const digits = literal.replaceAll('_', '')
  return /^0[box]/i.test(digits) ? BigInt(digits) === BigInt(value) : significant(digits) === significant(String(value))
}
