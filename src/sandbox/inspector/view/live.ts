import { element } from '../../ui/dom.js';
import { FEET } from '../inspection.js';
import type { Inspector } from '../inspector.js';
import { certaintyOf, SOURCE_WORDS } from '../naming.js';
import { setText, swatch, type View, whenChanged } from './parts.js';

function footView(inspector: Inspector, foot: (typeof FEET)[number]): View {
  const [surface, rule, clip] = [element('strong'), element('span'), element('span')];
  const title = `${foot === 'left' ? 'Left' : 'Right'} foot`;
  const named = () => inspector.inspection?.feet[foot].named;
  const showSurface = whenChanged(() => {
    const now = named();
    surface.replaceChildren(
      ...(now ? [swatch(now.surface, certaintyOf(now.source)), now.surface] : ['nothing']),
    );
    const depth = now?.depth ? `, ${now.depth.toFixed(2)} m deep` : '';
    const rustle = now?.rustle ? `, through ${now.rustle.surface}` : '';
    setText(rule, now ? `by ${SOURCE_WORDS[now.source]}${depth}${rustle}` : 'no ground');
  });
  return {
    node: element(
      'div',
      { className: 'foot' },
      element('dt', {}, title),
      element('dd', {}, surface, rule, clip),
    ),
    update() {
      showSurface(named()?.surface, named()?.source, named()?.depth, named()?.rustle?.surface);
      clip.title = inspector.inspection?.feet[foot].clip || 'no step yet';
      setText(clip, clip.title);
    },
  };
}

/** The feet, the room and the clocks. It is no live region: two steps a second would drown a screen reader. */
export function liveView(inspector: Inspector): View {
  const feet = FEET.map((foot) => footView(inspector, foot));
  const [room, tickRate, frameTime] = [element('dd'), element('dd'), element('dd')];
  const clock = (title: string, value: Node): HTMLElement =>
    element('div', { className: 'clock' }, element('dt', {}, title), value);
  const clocks = [clock('Room', room), clock('Tick rate', tickRate), clock('Frame', frameTime)];
  clocks[0].classList.add('room');
  return {
    node: element('dl', { className: 'live' }, ...feet.map(({ node }) => node), ...clocks),
    update() {
      for (const foot of feet) foot.update();
      setText(room, inspector.room);
      setText(tickRate, inspector.tickRate);
      setText(frameTime, inspector.frameTime);
    },
  };
}
