import { ORDER } from '../loop/order.js';
import type { Field } from '../settings/fields.js';
import type { Deps } from '../shell/context.js';
import { TOOLS, type ToolName } from './definitions.js';

const FIELD: Field = {
  label: 'In hand',
  group: 'Tools',
  hint: 'With empty hands, select teleports again.',
  type: 'choice',
  choices: Object.fromEntries(TOOLS.map(({ name, label }) => [name, label])),
  default: TOOLS[0].name,
};

/** Works the tools from the intent and the panel, in the current level. */
export function wireTools(
  sandbox: Deps<'loop' | 'session' | 'input' | 'places' | 'player' | 'tools' | 'touch' | 'panel'>,
): void {
  const { loop, input, session, places, player, panel, touch, tools } = sandbox;
  const { intent } = input;
  const { aim } = tools;

  function showButtons(): void {
    touch.setTool(Boolean(tools.tool.attack), Boolean(tools.tool.ammunition));
  }

  showButtons();
  tools.on('state', (state) => {
    if (state === 'equip') showButtons();
  });
  panel.add({
    title: FIELD.group,
    rows: () => [
      { field: FIELD, get: () => tools.chosen.name, set: (name) => tools.select(name as ToolName) },
      { text: 'Firing on empty reloads too.', button: 'Reload', run: tools.reload },
    ],
  });
  places.on('enter', ({ world, walker }) => tools.enter(world, walker));
  session.on('pause', tools.release);
  loop.add({
    name: 'tools',
    priority: ORDER.tools,
    begin() {
      // The head is as last drawn, so a shot goes where the crosshair was seen.
      aim.eyes.copy(player.head.position);
      if (!session.presenting) {
        aim.origin.copy(aim.eyes);
        aim.direction.set(0, 0, -1).applyQuaternion(player.head.quaternion);
      }
      if (intent.slot !== undefined) tools.select(TOOLS[intent.slot].name);
      if (intent.cycle) tools.cycle(intent.cycle);
      if (intent.reload) tools.reload();
      if (intent.pull) tools.pull();
      if (!intent.trigger) tools.release();
    },
    tick: tools.tick,
  });
}
