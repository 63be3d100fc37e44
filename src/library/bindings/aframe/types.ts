// The part of A-Frame that the binding uses. It ships no types of its own.
import type { Object3D, WebGLRenderer } from 'three';

export interface Entity extends HTMLElement {
  object3D: Object3D;
  sceneEl: SceneElement;
  hasLoaded?: boolean;
  isScene?: boolean;
  getObject3D(name: string): Object3D | undefined;
  emit(name: string, detail?: unknown): void;
}

export interface SceneElement extends Entity {
  camera?: Object3D;
  renderStarted?: boolean;
  renderer: WebGLRenderer;
  systems: Record<string, unknown>;
}

/** A system or a component, as its own methods see it. */
export interface AFrameInstance<Data, Element = Entity> {
  el: Element;
  data: Data;
}

export interface AFrame {
  components: Record<string, unknown>;
  systems: Record<string, unknown>;
  registerComponent(name: string, definition: object): void;
  registerSystem(name: string, definition: object): void;
}
