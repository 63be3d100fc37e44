import { resolve } from 'node:path';

/** The folder of other authors' levels and recordings. Tests that need it skip themselves without it. */
export const corpus = process.env.FOOTFALL_CORPUS ? resolve(process.env.FOOTFALL_CORPUS) : undefined;
