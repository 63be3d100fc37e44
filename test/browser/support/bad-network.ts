import { onTestFinished } from 'vitest';
import { serveFolders } from './host.js';

/** What a bad network does to a request. */
export const FAULTS = {
  drop: (response) => response.destroy(),
  busy: (response) => response.writeHead(503).end(),
  missing: (response) => response.writeHead(404).end(),
  stall() {},
};

/**
 * The built site and the scratch folder again, on an origin of their own, for one test. `fault` may be set to a
 * function from a request's path to one of `FAULTS`, or to nothing for a request that gets through.
 */
export async function serveBadly({ site, scratch }, { cors = true } = {}) {
  const network = {
    fault: undefined,
    requests: [],
    origin: '',
    /** A URL of the usual host, on this one. */
    at: (url) => network.origin + new URL(url, network.origin).pathname,
  };
  const server = await serveFolders({ '/site/': site, '/scratch/': scratch }, (request, response) => {
    const fault = network.fault?.(request.url);
    network.requests.push({ path: request.url, headers: request.headers, failed: Boolean(fault) });
    if (cors) response.setHeader('access-control-allow-origin', '*');
    if (fault) fault(response);
    return Boolean(fault);
  });
  onTestFinished(server.close);
  return Object.assign(network, { origin: server.origin });
}

/** A `fault` for the first request that matches each pattern. */
export function once(fault, ...patterns) {
  const left = new Set(patterns);
  return (path) => (left.delete([...left].find((pattern) => pattern.test(path))) ? fault : undefined);
}
