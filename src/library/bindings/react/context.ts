import { createContext } from 'react';
import type { Footsteps } from '../../steps/options.js';
import type { Binding } from '../binding.js';

export interface FootstepsContextValue {
  binding: Binding;
  /** Undefined until they are ready. */
  footsteps: Footsteps | undefined;
}

export const FootstepsContext = createContext<FootstepsContextValue | undefined>(undefined);
