/** Lengths are pixels, since a page's own font size reaches `rem` even in a shadow root. */
export const PANEL_STYLE = /* css */ `
:host {
  all: initial;
  position: fixed;
  z-index: 1000;
  top: 8px;
  right: 8px;
  display: flex;
  width: min(352px, 100% - 16px);
  max-height: calc(100% - 16px);
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
.panel, .tip {
  --ink: #f4f1e8;
  --dim: #b9c4bd;
  --line: #455650;
  --raised: #263531;
  --accent: #f2c169;
  --on-accent: #1d1a10;
  color-scheme: dark;
  accent-color: var(--accent);
  border-radius: 12px;
  background: #141e1c;
  color: var(--ink);
  font: 12.5px / 1.35 system-ui, sans-serif;
}
.panel, .page { display: flex; flex: 1; flex-direction: column; min-width: 0; min-height: 0; }
.head { display: flex; gap: 8px; align-items: center; justify-content: space-between; padding: 8px 12px; }
.status { flex: none; height: 16px; margin-top: -4px; padding: 0 12px; overflow: hidden; color: var(--dim); font-size: 12px; text-overflow: ellipsis; white-space: nowrap; }
h2 { margin: 0; font: 600 18px Georgia, serif; }
p { margin: 0; overflow-wrap: anywhere; }
small, .note, .dim, .readout > :first-child { color: var(--dim); font-size: 12px; font-weight: 400; }
.note:empty { position: absolute; }
.current { color: var(--accent); font-weight: 600; }
.error { color: #ffb4a6; }
:focus-visible, .choices label:has(:focus-visible) { outline: 2px solid var(--accent); outline-offset: -1px; }
.primary:focus-visible, [aria-pressed=true]:focus-visible, .choices label:has(:focus-visible) { outline-color: #fff; }

button, select, textarea, [type=text], [type=search], [type=number], .choices label {
  min-width: 0;
  min-height: 28px;
  padding: 2px 6px;
  border: 1px solid var(--line);
  border-radius: 7px;
  background: var(--raised);
  color: inherit;
  font: inherit;
}
button, select, summary, label { cursor: pointer; }
button:hover, .choices label:hover { border-color: var(--dim); }
textarea { flex: none; font: 12px monospace; resize: vertical; }
[type=checkbox] { flex: none; width: 17px; height: 17px; margin: 0; }
.main { display: flex; gap: 4px; align-items: center; justify-content: center; }
.main > span:nth-child(2) { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.outlined { border-style: dashed; background: none; }
.primary, .main[aria-pressed=true], .choices label:has(:checked) { border-color: transparent; background: var(--accent); color: var(--on-accent); }
.primary { font-weight: 600; }
[aria-disabled=true] { opacity: 0.5; cursor: default; }
kbd { padding: 0 2px; border: 1px solid; border-radius: 4px; font: 11px system-ui, sans-serif; }
.swatch { flex: none; width: 11px; height: 11px; border-radius: 3px; box-shadow: 0 0 0 1px #0008; }
.striped { background-image: repeating-linear-gradient(135deg, #0000 0 2px, #000a 2px 4px); }

.tabs { display: flex; padding: 0 12px; border-bottom: 1px solid var(--line); }
.tabs button { flex: 1; min-height: 32px; border: 0; border-bottom: 3px solid transparent; border-radius: 0; background: none; color: var(--dim); font-weight: 600; }
.tabs [aria-selected=true] { border-color: var(--accent); color: var(--ink); }
.form { display: flex; flex-direction: column; gap: 7px; }
.form > * { flex: none; }
.body, .foot { position: relative; padding: 10px 12px; overflow: auto; scrollbar-color: var(--line) transparent; scrollbar-width: thin; }
.body { flex: 1 1000 auto; min-height: 72px; }
.foot { flex: 0 1 auto; border-top: 2px solid var(--accent); border-radius: 0 0 12px 12px; background: #1b2825; }
details { border-top: 1px solid var(--line); }
summary { padding-top: 7px; min-height: 24px; font-weight: 600; overflow-wrap: anywhere; }
details > .form { padding-top: 7px; }
details details { border: 0; margin: -7px 0 0 12px; }

.setting { display: flex; flex-wrap: wrap; gap: 0 8px; align-items: center; }
.setting > label { flex: 1; }
.setting > span { color: var(--dim); font-variant-numeric: tabular-nums; }
.setting > :is(select, input:not([type=checkbox])) { width: 50%; margin: 0; }
.setting > small, .choices { width: 100%; }
.choices { display: flex; gap: 3px; }
.choices label { position: relative; display: grid; flex: auto; place-items: center; padding-inline: 2px; }
.choices input { position: absolute; inset: 0; width: 100%; height: 100%; margin: 0; opacity: 0; cursor: pointer; }
.text { display: flex; gap: 8px; align-items: center; justify-content: space-between; }
.text button { flex: none; }
.readout { display: grid; grid-template-columns: 76px 1fr; overflow-wrap: anywhere; font-variant-numeric: tabular-nums; }

.item, .face, .buttons, .badge { display: flex; gap: 6px; align-items: center; }
.face { flex: 1; gap: 8px; min-width: 0; text-align: left; }
.buttons { flex-wrap: wrap; gap: 4px; }
.face[hidden] + .buttons, .face[hidden] + .buttons > * { flex: auto; }
.words { display: grid; flex: 1; min-width: 0; overflow-wrap: anywhere; }
.picture { flex: none; width: 32px; height: 32px; border-radius: 5px; }
.large .picture { width: 56px; height: 56px; }
.large .name { font-size: 15px; font-weight: 600; }
.badge { flex: none; gap: 5px; }
.list { display: grid; grid-template-columns: minmax(0, 1fr); margin-inline: -4px; }
.list .picture[hidden] { display: block !important; opacity: 0.45; }
.list .face { padding: 3px 4px; border-color: transparent; background: none; }
.list .words > * { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.list .face:hover { background: var(--raised); }
.list .face[aria-current=true] { border-color: var(--accent); background: var(--raised); }
.grid { display: grid; grid-template-columns: repeat(4, minmax(0, 1fr)); gap: 3px; }
.grid .main { flex: 1; gap: 3px; justify-content: start; padding-inline: 4px 0; font-size: 12px; }
.pair { display: flex; }
.pair .main { border-right: 0; border-radius: 7px 0 0 7px; }
.preview { flex: none; width: 24px; padding: 0; border-radius: 0 7px 7px 0; color: var(--dim); }
.preview::after { content: ""; display: block; width: 7px; height: 9px; margin: auto; background: currentcolor; clip-path: polygon(0 0, 100% 50%, 0 100%); }
.grid .pair .swatch { width: 5px; height: 16px; }

.tip { position: fixed; display: grid; width: max-content; max-width: 260px; padding: 6px 10px; border-radius: 8px; overflow-wrap: anywhere; pointer-events: none; }

@media (max-width: 720px) {
  :host { inset: auto 0 0; width: auto; max-height: 55%; }
  .panel { border-radius: 12px 12px 0 0; }
}
@media (max-width: 720px), (max-height: 480px) {
  .page { display: block; overflow: auto; }
  .body { min-height: 0; }
  .page:has(.foot:not([hidden])) { display: flex; flex-direction: column; }
  .body, .foot { flex: none; overflow: visible; }
  .foot { order: -1; border-radius: 0; }
}
@media (pointer: coarse) {
  kbd { display: none; }
  button, select, .choices label { min-height: 34px; }
}
`;
