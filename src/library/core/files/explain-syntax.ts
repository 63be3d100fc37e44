import { type ParseError, printParseErrorCode } from 'jsonc-parser';

const LONGEST_QUOTE = 20;

/** Habits from elsewhere, known by the text that the parser stops at. */
const HINTS: [RegExp, string][] = [
  [/^```/, 'Remove the ``` lines around it.'],
  [/^['‘’“”„]/, 'Put text in straight double quotes.'],
  [/^[-+]?(nan|inf)/i, 'A number must be finite.'],
  [/^-?\.\d/, 'Write a 0 before the point.'],
  [/^(true|false|null|none)$/i, 'Write true or false in lower case, or leave the key out.'],
  [/^#/, 'A comment starts with //.'],
  [/^\p{L}/u, 'Put keys and text in double quotes.'],
];

/** Puts a parser's error into plain words, with the cure where the mistake is a common one. */
export function explainSyntax({ error, offset, length }: ParseError, text: string): string {
  if (offset >= text.trimEnd().length) return 'the file ends too soon.';
  const code = printParseErrorCode(error);
  if (code === 'InvalidEscapeCharacter' || code === 'InvalidUnicode') {
    return 'a backslash starts an escape here. In a path, write / for \\.';
  }
  if (code !== 'InvalidSymbol') return `${code.replace(/\B[A-Z]/g, ' $&').toLowerCase()}.`;
  const found = text.slice(offset, offset + Math.min(length, LONGEST_QUOTE));
  const hint = HINTS.find(([pattern]) => pattern.test(found))?.[1] ?? '';
  return `unexpected ${found}. ${hint}`.trimEnd();
}
