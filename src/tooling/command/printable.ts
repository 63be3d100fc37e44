/** Text may quote names from a level, whose control characters a terminal would obey. */
export const printable = (text: string): string => text.replace(/(?!\n)\p{Cc}/gu, '?');

/** JSON escapes only the first 32 control characters. */
export const printableJson = (value: unknown): string =>
  JSON.stringify(value, null, 2).replace(
    /(?!\n)\p{Cc}/gu,
    (letter) => `\\u00${letter.charCodeAt(0).toString(16)}`,
  );
