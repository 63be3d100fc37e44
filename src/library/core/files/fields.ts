import * as z from 'zod/mini';

/** A key that a file may leave out, with the words that editors show for it from the JSON Schema. */
export function optional<Schema extends z.ZodMiniType>(
  schema: Schema,
  text: string,
): z.ZodMiniOptional<Schema> {
  return z.optional(schema).check(z.describe(text));
}

/** A name or a path, trimmed. JSON reads `wood\run.mp3` as holding a line break, so those are refused. */
export function nameText(): z.ZodMiniString<string> {
  return z.string().check(
    z.regex(
      // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
      /^[^\u0000-\u001f]*$/,
      'holds a tab, line break or other control character. In a path, write / for \\.',
    ),
    z.regex(/\S/, 'expected a name, found blank text.'),
    z.trim(),
  );
}
