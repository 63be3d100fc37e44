import { Component, Container, type ContainerProperties, type Text } from '@pmndrs/uikit';
import type { Object3D } from 'three';
import type { RowButton } from './button-rows.js';
import { Label, type LabelStyle } from './label.js';
import type { UiTarget } from './pointing.js';
import { COLOURS } from './theme.js';

type Widget = Container | Text;

/** Makes the widgets of one view, and keeps them in step with the values they show. */
export interface Widgets {
  readonly targets: UiTarget[];
  /** Calls `show` on the next `sync`, and again whenever `read` gives something new. */
  watch<Value>(read: () => Value, show: (value: Value) => void): void;
  /** Makes `shape` something to point at, and names it. */
  target(name: string, shape: Widget, actions: Omit<UiTarget, 'shape' | 'hovered'>): UiTarget;
  button(label: string, press: () => void, options?: ButtonOptions): Container;
  sync(): void;
}

type ButtonOptions = Omit<RowButton, 'label' | 'run'> & { style?: ContainerProperties };

const OUTLINE = { borderWidth: 2, borderColor: COLOURS.hover } as const;

export function box(style: ContainerProperties, ...children: Widget[]): Container {
  const container = new Container(style);
  for (const child of children) container.add(child);
  return container;
}

export function line(style: ContainerProperties, ...children: Widget[]): Container {
  return box({ flexDirection: 'row', alignItems: 'center', gap: 10, flexShrink: 0, ...style }, ...children);
}

export function text(content: string, style: LabelStyle = {}): Label {
  return new Label(style).setText(content);
}

/** The background colour of a control. */
export function controlColour(selected: boolean, hovered: boolean): string {
  if (selected) return hovered ? COLOURS.accentHover : COLOURS.accent;
  return hovered ? COLOURS.hover : COLOURS.button;
}

/** Disposes of a widget and all within it. */
export function disposeTree(part: Object3D): void {
  for (const child of [...part.children]) if (child instanceof Component) disposeTree(child);
  part.removeFromParent();
  if (part instanceof Component) part.dispose();
}

export function createWidgets(): Widgets {
  const watchers: (() => void)[] = [];
  const ui: Widgets = {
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
      ui.targets.push(target);
      return target;
    },
    button(label, press, { selected, hint, name = label, outlined, style } = {}) {
      const look = { height: 48, paddingX: 18, borderRadius: 12, justifyContent: 'center' } as const;
      const shape = line({ ...look, ...(outlined && OUTLINE), ...style }, text(label, { lines: 1 }));
      const target = ui.target(name, shape, { press, hint });
      ui.watch(
        () =>
          outlined && !target.hovered ? COLOURS.inset : controlColour(selected?.() ?? false, target.hovered),
        (backgroundColor) =>
          shape.setProperties({ backgroundColor, color: selected?.() ? COLOURS.onAccent : COLOURS.text }),
      );
      return shape;
    },
    sync() {
      for (const watcher of watchers) watcher();
    },
  };
  return ui;
}
