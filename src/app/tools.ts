import { ORDER, type Sandbox } from './context.js';

/** Runs the tools in the current level. */
export function wireTools({ loop, places, tools }: Sandbox): void {
  places.on('enter', ({ world }) => tools.enter(world));
  loop.add({ name: 'tools', priority: ORDER.tools, tick: tools.tick });
}
