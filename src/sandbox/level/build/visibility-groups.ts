import { Group, type Object3D } from 'three';
import { FileError, suggest } from '../../../library/entries/internal.js';
import type { LevelFile, Solid } from '../format/schema.js';
import { type LodRange, lodRanges } from '../format/visibility.js';

export interface VisibilityGroups {
  /** A solid as a member of the named group, if there is one. `key` is where the file says so. */
  join(solid: Solid, name: string | undefined, key: string): Solid;
  /** Moves each member's mesh, among the children of `solids`, into an object marked with its group's range. */
  gather(solids: Object3D): Object3D;
}

/** Reads a level's `groups`. Throws on an unknown name or a cycle of parents. */
export function readGroups(file: LevelFile, fileName: string): VisibilityGroups {
  const groups = new Map(Object.entries(file.groups ?? {}));
  const standIns = new Set([...groups.values()].map(({ parent }) => parent));
  /** Parents come first. */
  const ranges = new Map<string, LodRange>();

  function find(name: string, key: string): NonNullable<LevelFile['groups']>[string] {
    const group = groups.get(name);
    if (group) return group;
    const hint = groups.size > 0 ? suggest(name, [...groups.keys()]) : 'Add it under "groups".';
    throw new FileError(fileName, `unknown group "${name}". ${hint}`, { key });
  }

  /** The group and those of its ancestors that have no range yet, nearest first. */
  function chainOf(first: string): string[] {
    const chain = new Set<string>();
    let key = 'groups';
    for (let name: string | undefined = first; name !== undefined && !ranges.has(name); ) {
      if (chain.has(name)) {
        const members = [...[...chain].slice([...chain].indexOf(name)), name].map((each) => `"${each}"`);
        throw new FileError(fileName, `visibility parents form a cycle: ${members.join(' -> ')}.`, { key });
      }
      chain.add(name);
      const parent: string | undefined = find(name, key).parent;
      key = `groups.${name}.parent`;
      name = parent;
    }
    return [...chain];
  }

  for (const first of groups.keys()) {
    for (const name of chainOf(first).reverse()) {
      const { begin = 0, end = 0, beginMargin = 0, endMargin = 0, fade = 'none', parent } = find(name, '');
      const shown = parent !== undefined && find(parent, '').visible !== false;
      const range = { begin, end, beginMargin, endMargin, fade };
      ranges.set(name, { ...range, parent: shown ? ranges.get(parent) : undefined });
    }
  }

  return {
    join(solid, name, key) {
      if (name === undefined) return solid;
      const member = { ...solid, group: name };
      if (find(name, key).visible === false) member.visible = false;
      if (standIns.has(name)) member.body = 'none';
      return member;
    },
    gather(solids) {
      const holders = new Map<unknown, Group>();
      for (const [name, range] of ranges) {
        const holder = new Group();
        lodRanges.set(holder, range);
        holders.set(name, holder);
        solids.add(holder);
      }
      for (const mesh of [...solids.children]) holders.get(mesh.userData.group)?.add(mesh);
      return solids;
    },
  };
}
