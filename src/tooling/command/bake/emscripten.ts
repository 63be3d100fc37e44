import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { compileFunction } from 'node:vm';
import { codecPath } from './codec-path.js';

const FACTORIES = { basis: 'BASIS', decoder: 'DracoDecoderModule', encoder: 'DracoEncoderModule' };

/** Starts Basis or one of Draco's modules. They are CommonJS scripts in a package of modules, so cannot be imported. */
export async function startModule<Module>(name: keyof typeof FACTORIES): Promise<Module> {
  const path = codecPath(`${name}Script`);
  const source = `${readFileSync(path, 'utf8')}\nreturn ${FACTORIES[name]};`;
  const factory = compileFunction(source, ['require', '__dirname'])(createRequire(path), dirname(path));
  return factory({ wasmBinary: readFileSync(codecPath(`${name}Wasm`)) });
}
