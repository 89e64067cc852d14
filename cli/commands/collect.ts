/** The parser of an option that can be repeated. */
export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value]
