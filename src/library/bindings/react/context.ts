import { createContext } from 'react';
import type { Footsteps } from '../../steps/options.js';
import type { Binding } from '../binding.js';

export interface Provided {
  binding: Binding;
  /** Undefined while they open. */
  footsteps: Footsteps | undefined;
}

export const FootstepsContext = createContext<Provided | undefined>(undefined);
