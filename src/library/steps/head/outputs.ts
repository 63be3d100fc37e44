/**
 * The network's outputs at each tick. All but `impact` are log odds.
 *
 * - `contact`: a foot is about to land, or has just landed
 * - `right`: it is the right one
 * - `both`: it is both, after a jump
 * - `stepping`: the feet are not planted
 * - `impact`: the square root of the metres a second of fall that the landing stops
 * - `travelling`: the feet carry the body over the floor or off it, and do not just mark time
 */
export const OUTPUT = { contact: 0, right: 1, both: 2, stepping: 3, impact: 4, travelling: 5 } as const;

/** `contact` is trained to be true from this long before a foot lands until this long after. */
export const CONTACT_SECONDS = { before: 0.006, after: 0.15 };
