// The keyboard and the caption, which are the same in each example and no part of Footfall.
const held = new Set();
addEventListener('keydown', (event) => held.add(event.code));
addEventListener('keyup', (event) => held.delete(event.code));
addEventListener('blur', () => held.clear());

/** @param {string[]} codes */
const down = (...codes) => Number(codes.some((code) => held.has(code)));

/** `forward` and `left` run from -1 to 1. */
export function readKeys() {
  return {
    forward: down('KeyW', 'ArrowUp') - down('KeyS', 'ArrowDown'),
    left: down('KeyA', 'ArrowLeft') - down('KeyD', 'ArrowRight'),
    run: down('ShiftLeft', 'ShiftRight') > 0,
    jump: down('Space') > 0,
  };
}

/** @param {import('footfall/steps').Footstep} step */
export function showStep({ surface, kind }) {
  document.querySelector('output')?.replaceChildren(`${surface} (${kind})`);
}
