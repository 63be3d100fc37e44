import * as z from 'zod/mini';

export const colour = z.string().check(z.regex(/^#[0-9a-fA-F]{6}$/, 'expected a colour such as "#88aa44"'));
