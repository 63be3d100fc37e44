import { readFileSync } from 'node:fs';

const read = (path) =>
  JSON.parse(readFileSync(`node_modules/@webxr-input-profiles/registry/dist/${path}`, 'utf8'));
const LIST = read('profilesList.json');

/** Every id in the WebXR input profile registry, deprecated ones included. */
export const PROFILE_IDS = Object.keys(LIST);

/** What a profile says of each handedness that it has: its `profiles`, `select` component and gamepad. */
export function layoutsOf(id) {
  const { fallbackProfileIds, layouts } = read(`profiles/${LIST[id].path}`);
  return Object.fromEntries(
    Object.entries(layouts).flatMap(([sides, { selectComponentId, gamepad }]) =>
      sides
        .split('-')
        .map((side) => [
          side,
          { profiles: [id, ...fallbackProfileIds], select: selectComponentId, ...gamepad },
        ]),
    ),
  );
}
