export const FOOTWEAR = ['shoes', 'trainers', 'boots', 'heels', 'barefoot'] as const;

export type Footwear = (typeof FOOTWEAR)[number];

/** In kilograms. The default bank is rendered for `usual`, in `shoes`. */
export const WEIGHT = { least: 25, usual: 75, most: 130 };

/** Who makes a step, and on what grade: all that changes the foot's model. */
export interface Wearer {
  /** Default `shoes`. */
  footwear?: Footwear;
  /** Kilograms, 25 to 130. Default 75. */
  weight?: number;
  /** Set on stairs and slopes. */
  slope?: 'up' | 'down';
}
