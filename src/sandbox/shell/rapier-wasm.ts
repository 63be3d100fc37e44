import url from 'rapier.wasm?url';

async function compile(): Promise<WebAssembly.Module> {
  try {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    // Streaming insists on a type that not every static host sends.
    return response.headers.get('content-type') === 'application/wasm'
      ? await WebAssembly.compileStreaming(response)
      : await WebAssembly.compile(await response.arrayBuffer());
  } catch (error) {
    throw new Error(`The physics engine (${url}) could not be loaded: ${(error as Error).message}`);
  }
}

/** Rapier's WebAssembly. The dev server leaves it inside Rapier's script, so there it is undefined. */
export async function loadRapierWasm(): Promise<WebAssembly.Module | undefined> {
  return import.meta.env.PROD ? compile() : undefined;
}
