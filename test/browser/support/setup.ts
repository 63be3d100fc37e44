import { startHost } from './host.js';

export default async function setup(project) {
  const { host, stop } = await startHost();
  project.provide('host', host);
  return stop;
}
