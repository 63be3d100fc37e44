import { Component, Container, type ContainerProperties, type Text } from '@pmndrs/uikit';
import type { Object3D } from 'three';
import type { FormButton } from '../../library/entries/internal.js';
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

type ButtonOptions = Omit<FormButton, 'label' | 'run'> & { style?: ContainerProperties };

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

export function swatch(backgroundColor: string): Container {
  return box({ width: 18, height: 18, borderRadius: 4, flexShrink: 0, backgroundColor });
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
    button(label, press, options = {}) {
      const { isSelected, isPrimary, isOutlined, whyIdle, hint, name = label, preview, style } = options;
      const look = { height: 48, paddingX: 18, gap: 8, borderRadius: 12, justifyContent: 'center' } as const;
      const parts = [...(options.swatch ? [swatch(options.swatch)] : []), text(label, { lines: 1 })];
      const shape = line(
        { ...look, ...(isOutlined && OUTLINE), ...(whyIdle && { opacity: 0.4 }), ...style },
        ...parts,
      );
      const target = ui.target(name, shape, { press: whyIdle ? undefined : press, hint: whyIdle ?? hint });
      const isLit = (): boolean => isPrimary ?? isSelected?.() ?? false;
      ui.watch(
        () =>
          isOutlined && !target.hovered && !isLit() ? COLOURS.inset : controlColour(isLit(), target.hovered),
        (backgroundColor) =>
          shape.setProperties({ backgroundColor, color: isLit() ? COLOURS.onAccent : COLOURS.text }),
      );
      // There is no room for a second button, so pointing at it plays it.
      if (preview)
        ui.watch(
          () => target.hovered,
          (hovered) => hovered && preview(),
        );
      return shape;
    },
    sync() {
      for (const watcher of watchers) watcher();
    },
  };
  return ui;
}
