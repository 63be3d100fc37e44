import { Component, Container, type ContainerProperties, type Text } from '@pmndrs/uikit';
import type { Object3D } from 'three';
import { Label, type LabelStyle } from './label.js';
import type { Target } from './pointing.js';
import { COLOURS } from './theme.js';

type Part = Container | Text;

/** Makes the parts of one face, and keeps them in step with the values they show. */
export interface Kit {
  readonly targets: Target[];
  /** Calls `show` on the next `sync`, and again whenever `read` gives something new. */
  watch<Value>(read: () => Value, show: (value: Value) => void): void;
  /** Makes `shape` something to point at, and names it. */
  target(name: string, shape: Part, actions: Omit<Target, 'shape' | 'hovered'>): Target;
  button(label: string, press: () => void, options?: ButtonOptions): Container;
  sync(): void;
}

interface ButtonOptions {
  /** Whether it is the chosen one. */
  lit?: () => boolean;
  hint?: string;
  /** Its name in the scene graph, if not its label. */
  name?: string;
  /** Drawn as an outline. */
  hollow?: boolean;
  style?: ContainerProperties;
}

const OUTLINE = { borderWidth: 2, borderColor: COLOURS.hover } as const;

export function box(style: ContainerProperties, ...children: Part[]): Container {
  const container = new Container(style);
  for (const child of children) container.add(child);
  return container;
}

export function line(style: ContainerProperties, ...children: Part[]): Container {
  return box({ flexDirection: 'row', alignItems: 'center', gap: 10, flexShrink: 0, ...style }, ...children);
}

export function text(content: string, style: LabelStyle = {}): Label {
  return new Label(style).say(content);
}

/** The colour of a control's face. */
export function fill(lit: boolean, hovered: boolean): string {
  if (lit) return hovered ? COLOURS.accentHover : COLOURS.accent;
  return hovered ? COLOURS.hover : COLOURS.button;
}

/** Frees a part and all within it. */
export function discard(part: Object3D): void {
  for (const child of [...part.children]) if (child instanceof Component) discard(child);
  part.removeFromParent();
  if (part instanceof Component) part.dispose();
}

export function createKit(): Kit {
  const watchers: (() => void)[] = [];
  const kit: Kit = {
    targets: [],
    watch(read, show) {
      let shown: unknown = watchers;
      watchers.push(() => {
        const value = read();
        if (value !== shown) show(value);
        shown = value;
      });
    },
    target(name, shape, actions) {
      shape.name = name;
      const target = { shape, hovered: false, ...actions };
      kit.targets.push(target);
      return target;
    },
    button(label, press, { lit, hint, name = label, hollow, style } = {}) {
      const look = { height: 48, paddingX: 18, borderRadius: 12, justifyContent: 'center' } as const;
      const shape = line({ ...look, ...(hollow && OUTLINE), ...style }, text(label, { lines: 1 }));
      const target = kit.target(name, shape, { press, hint });
      kit.watch(
        () => (hollow && !target.hovered ? COLOURS.well : fill(lit?.() ?? false, target.hovered)),
        (backgroundColor) =>
          shape.setProperties({ backgroundColor, color: lit?.() ? COLOURS.onAccent : COLOURS.ink }),
      );
      return shape;
    },
    sync() {
      for (const watcher of watchers) watcher();
    },
  };
  return kit;
}
