import { createArrowGroup } from './arrow-group.js';
import { button, element, setAttribute, setText } from './dom.js';
import { createRowList, keepFocus, redrawAfterUse } from './form-view.js';
import { PANEL_STYLE } from './panel-style.js';
import type { Form, FormButton } from './rows.js';

export interface SidePanelOptions {
  title: string;
  /** Beside the title. */
  buttons(): FormButton[];
  /** What was last done, under the title. Default: nothing. */
  status?(): string;
  /** With one form there are no tabs. With none, the panel is folded to its title. */
  tabs(): Record<string, Form>;
  tab: { get(): string; set(title: string): void };
  /** Escape was pressed in it. */
  onEscape(): void;
}

/** Words by the pointer, which is at these pixels of the window. */
export interface Tip {
  title: string;
  text: string;
  x: number;
  y: number;
}

/** Forms at the side of a page. It is a shadow root, so no style gets in or out. */
export interface SidePanel {
  /** It belongs in the page. */
  readonly host: HTMLElement;
  update(): void;
  /** Puts the focus on the open tab, or else on the first button. */
  focus(): void;
  /** Shows words by the pointer, or with none hides them. */
  showTip(tip?: Tip): void;
}

const TIP_OFFSET_PIXELS = 16;

export function createSidePanel({
  title,
  buttons,
  status,
  tabs,
  tab,
  onEscape,
}: SidePanelOptions): SidePanel {
  const host = element('div');
  const root = host.attachShadow({ mode: 'open' });
  const [actions, body, foot] = ['actions', 'form body', 'form foot'].map((className) =>
    element('div', { className }),
  );
  const [showActions, showBody, showFoot] = [actions, body, foot].map(createRowList);
  const tabList = createArrowGroup('tabs', title, 1);
  const page = element('div', { className: 'page' }, body, foot);
  const head = element('div', { className: 'head' }, element('h2', {}, title), actions);
  const said = element('p', { className: 'status', role: 'status', hidden: !status });
  const panel = element('section', { className: 'panel', ariaLabel: title }, head, said, tabList.node, page);
  const [tipTitle, tipText] = [element('strong'), element('span')];
  const tip = element('div', { className: 'tip', hidden: true, ariaHidden: 'true' }, tipTitle, tipText);
  const titles = Object.keys(tabs());
  const tabButtons =
    titles.length < 2 ? [] : titles.map((name) => button(name, () => tab.set(name), { role: 'tab' }));
  let drawnTab = '';

  function draw(): void {
    const rows = tabs()[tab.get()]?.();
    if (drawnTab !== tab.get()) {
      showBody([]);
      body.scrollTop = 0;
    }
    drawnTab = tab.get();
    setText(said, status?.() ?? '');
    showActions([{ buttons: buttons() }]);
    showBody(rows?.filter(({ pinned }) => !pinned) ?? []);
    showFoot(rows?.filter(({ pinned }) => pinned) ?? []);
    page.hidden = !rows;
    foot.hidden = foot.children.length === 0;
    for (const [at, each] of tabButtons.entries()) {
      setAttribute(each, 'aria-selected', titles[at] === drawnTab);
      each.tabIndex = titles[at] === drawnTab ? 0 : -1;
    }
    if (tabButtons.length > 0) Object.assign(page, { role: 'tabpanel', ariaLabel: drawnTab });
  }

  const update = (): void => keepFocus(panel, draw);
  tabList.node.append(...tabButtons);
  Object.assign(tabList.node, { role: 'tablist', hidden: tabButtons.length === 0 });
  for (const each of tabButtons) each.onfocus = (): void => each.click();
  redrawAfterUse(panel, update);
  panel.addEventListener('keydown', (event) => {
    const { key, target, ctrlKey, metaKey, altKey, repeat } = event;
    const isTyping = (target as Element).matches('[type=text], [type=search], [type=number], select');
    if (ctrlKey || metaKey || altKey || repeat) return;
    // In a search field it clears the text.
    if (key === 'Escape' && !(target as Element).matches('[type=search]:not(:placeholder-shown)')) onEscape();
    else if (!isTyping)
      [...panel.querySelectorAll('button')]
        .find((each) => each.getAttribute('aria-keyshortcuts') === key.toUpperCase())
        ?.click();
    if (key === 'Escape') update();
  });
  root.append(element('style', {}, PANEL_STYLE), panel, tip);

  return {
    host,
    update,
    focus: () => (tabButtons[titles.indexOf(tab.get())] ?? panel.querySelector('button'))?.focus(),
    showTip(shown) {
      tip.hidden = !shown;
      if (!shown) return;
      setText(tipTitle, shown.title);
      setText(tipText, shown.text);
      const { clientWidth, clientHeight } = document.documentElement;
      const [isLeft, isAbove] = [shown.x > clientWidth / 2, shown.y > 0.8 * clientHeight];
      tip.style.left = `${shown.x + (isLeft ? -1 : 1) * TIP_OFFSET_PIXELS}px`;
      tip.style.top = `${shown.y + (isAbove ? -1 : 1) * TIP_OFFSET_PIXELS}px`;
      tip.style.translate = `${isLeft ? '-100%' : 0} ${isAbove ? '-100%' : 0}`;
    },
  };
}
