import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';

/** Fixed, because the browser keeps settings and edits by port. Not Vite's, whose pages share that storage. */
export const DEFAULT_PORT = 3668;
const PORTS_TRIED = 20;
const LOOPBACK = '127.0.0.1';

/** Listens on loopback and gives the origin. Only a port that nobody chose gives way to the next. */
export async function listen(server: Server, chosen?: number): Promise<string> {
  for (let port = chosen ?? DEFAULT_PORT; ; port++) {
    try {
      await once(server.listen(port, LOOPBACK), 'listening');
      return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      const isBusy = code === 'EADDRINUSE';
      if (isBusy && chosen === undefined && port < DEFAULT_PORT + PORTS_TRIED) continue;
      const cause = isBusy ? 'is already in use' : `cannot be opened (${code})`;
      throw new Error(`port ${port} ${cause}. Choose another with --port.`);
    }
  }
}
