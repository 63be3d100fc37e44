import { createContext } from 'react';
import type { Binding } from '../binding/binding.js';
import type { Footsteps } from '../follow/options.js';

export interface Provided {
  binding: Binding;
  /** Undefined while they open. */
  footsteps: Footsteps | undefined;
}

export const FootstepsContext = createContext<Provided | undefined>(undefined);
