const TAKES_LETTERS = 'select, textarea, input:not([type=checkbox], [type=range], [type=file])';
const CONTROL = 'button, summary, input, [role=application]';
const WORKS_CONTROLS = /^(Space|(Numpad)?Enter|Arrow\w+|Home|End|Page\w+)$/;

/** Whether a key press belongs to the control that has the focus, and so is no game key or shortcut. */
export function isForControl(event: KeyboardEvent): boolean {
  // The editor's controls are in a shadow root.
  const [target] = event.composedPath();
  if (!(target instanceof Element)) return false;
  return target.matches(TAKES_LETTERS) || (target.matches(CONTROL) && WORKS_CONTROLS.test(event.code));
}
