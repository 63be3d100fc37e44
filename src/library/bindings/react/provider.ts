import { useThree } from '@react-three/fiber';
import {
  createElement,
  type ForwardedRef,
  type ForwardRefExoticComponent,
  forwardRef,
  type ReactElement,
  type ReactNode,
  type RefAttributes,
  useEffect,
  useImperativeHandle,
  useMemo,
  useRef,
  useState,
} from 'react';
import type { Footstep, Footsteps as FootstepsInstance } from '../../steps/options.js';
import { type BindingOptions, createBinding } from '../binding.js';
import { FootstepsContext } from './context.js';
import { useAfterFrame } from './use-after-frame.js';
import { useInspector } from './use-inspector.js';

/** The options of `createFootsteps`, and these. `listener` is by default the canvas's camera, whichever that is now. */
export interface FootstepsProps extends BindingOptions {
  /** Shows the inspector, whose code is fetched only then. Default false. */
  inspector?: boolean;
  /** A step of anything that is followed. */
  onFootstep?(step: Footstep): void;
  /** Why something is silent. Default: the console. */
  onWarning?(message: string): void;
  children?: ReactNode;
}

/** What the provider's `ref` holds, from the moment that it mounts. */
export interface FootstepsHandle {
  /** For a loading screen: waits for the footsteps to open, and then for their `warmUp`. It never rejects. */
  warmUp(): Promise<void>;
}

function FootstepsProvider(
  { children, inspector = false, onFootstep, onWarning, ...options }: FootstepsProps,
  ref: ForwardedRef<FootstepsHandle>,
): ReactElement {
  const scene = useThree((state) => state.scene);
  const get = useThree((state) => state.get);
  const [footsteps, setFootsteps] = useState<FootstepsInstance>();
  const latest = useRef({ onFootstep, onWarning });
  const isMounted = useRef(false);
  // It holds nothing until it is configured, so React may make one and throw it away.
  const [binding] = useState(() =>
    createBinding({
      camera: () => get().camera,
      session() {
        // Not every renderer has WebXR.
        const { xr } = get().gl;
        return xr?.isPresenting ? xr.getSession() : undefined;
      },
      xr: () => get().gl.xr,
      onChange: setFootsteps,
      onFootstep: (step) => latest.current.onFootstep?.(step),
      onWarning(message) {
        if (latest.current.onWarning) latest.current.onWarning(message);
        else console.warn(`Footfall: ${message}`);
      },
    }),
  );
  // Not layout effects, which are undone whenever a Suspense boundary above shows its fallback.
  useEffect(() => {
    latest.current = { onFootstep, onWarning };
    binding.configure(scene, options);
  });
  useEffect(() => {
    isMounted.current = true;
    return () => {
      isMounted.current = false;
      // StrictMode mounts again at once, and the sound need not be opened twice.
      queueMicrotask(() => {
        if (!isMounted.current) binding.close();
      });
    };
  }, [binding]);
  useAfterFrame(binding.update);
  useInspector(inspector ? footsteps : undefined);
  useImperativeHandle(ref, () => ({ warmUp: binding.warmUp }), [binding]);

  const value = useMemo(() => ({ binding, footsteps }), [binding, footsteps]);
  return createElement(FootstepsContext.Provider, { value }, children);
}

/**
 * Makes the canvas's whole scene the ground, for `useFootsteps` in its children. It never suspends.
 *
 * @example
 * <Canvas><Footsteps><Level /><Hero /></Footsteps></Canvas>
 */
export const Footsteps: ForwardRefExoticComponent<FootstepsProps & RefAttributes<FootstepsHandle>> =
  /* @__PURE__ */ forwardRef(FootstepsProvider);
