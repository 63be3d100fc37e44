import type { core } from 'zod/mini';
import { type JsonPath, ValidationError } from './validation-error.js';

const TYPE_WORDS: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'an object',
  record: 'an object',
};
const COUNTED: Record<string, string> = { array: ' item(s)', string: ' character(s)' };
const QUOTED_VALUE = /"(-?[\d.]+|true|false)"$/;
const WANTS_BARE_VALUE = /number|true or false|^\d/;
const LONGEST_QUOTE = 40;

/** Puts a validation issue into plain words. A message that the schema gives wins. */
export function explainIssue(issue: core.$ZodIssue, parent: JsonPath = []): ValidationError {
  const path = [...parent, ...issue.path];
  if (issue.message) return new ValidationError(path, issue.message);
  if (issue.code === 'invalid_union') {
    // The option that at least has the value's type is the one the author meant.
    const meant = issue.errors.find(([first]) => first.code !== 'invalid_type' || first.path.length > 0);
    if (meant) return explainIssue(meant[0], path);
  }
  const found = issue.input === undefined ? 'but it is missing' : `found ${quote(issue.input)}`;
  const expected = expectation(issue);
  const isQuoted = QUOTED_VALUE.test(found) && WANTS_BARE_VALUE.test(expected);
  const hint = isQuoted ? ' Remove the quotes.' : '';
  return new ValidationError(path, `expected ${expected}, ${found}.${hint}`);
}

function expectation(issue: core.$ZodIssue): string {
  switch (issue.code) {
    case 'invalid_type':
      return TYPE_WORDS[issue.expected] ?? issue.expected;
    case 'invalid_value':
      return issue.values.map(quote).join(' or ');
    case 'too_small':
      return `${issue.inclusive === false ? 'more than' : 'at least'} ${issue.minimum}${COUNTED[issue.origin] ?? ''}`;
    case 'too_big':
      return `${issue.inclusive === false ? 'less than' : 'at most'} ${issue.maximum}${COUNTED[issue.origin] ?? ''}`;
    case 'invalid_format':
      return `text of the form ${issue.pattern ?? issue.format}`;
    case 'invalid_union':
      if ('options' in issue && issue.options) return issue.options.map(quote).join(' or ');
      return issue.errors.map(([first]) => expectation(first)).join(' or ');
    default:
      return 'another value';
  }
}

function quote(value: unknown): string {
  const text = ['object', 'string'].includes(typeof value) ? JSON.stringify(value) : String(value);
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}
