import { downloads } from '../../library/entries/internal.js';
import type { LoadedPlace, Places } from '../places/places.js';
import { clipPaths } from '../project/bank/bank-clips.js';
import { describeSource, otherHost } from '../ui/hosts.js';
import type { StartScreen } from '../ui/start-screen.js';

/** What a level will fetch only later, perhaps after Start. One in memory fetches nothing. */
function laterAddresses({ document, level }: LoadedPlace): string[] {
  if (document.files) return [];
  const clips = document.ownBank ? clipPaths(document.ownBank.bank) : [];
  return [
    ...level.emitters.map(({ sound }) => sound),
    // Only a clip with a full address can be on another host than its bank.
    ...clips.filter((clip) => URL.canParse(clip)),
  ];
}

/**
 * Says on the start screen where the level comes from, and which other hosts it loads from. It begins with the
 * level in the page's address, before there is an engine. Give `places` to the function that it returns.
 */
export function wireLevelSource(screen: StartScreen, asked: string, page: string): (places: Places) => void {
  let current = { level: asked, hosts: new Set<string>() };
  /** The hosts of a level that is loading, which may yet fail and leave the current one. */
  let coming: Set<string> | undefined;
  const show = (): void => screen.setSource(describeSource(current.level, current.hosts, page));

  function note(address: string): void {
    const host = otherHost(address, page);
    if (!host) return;
    (coming ?? current.hosts).add(host);
    show();
  }

  show();
  downloads.on('address', note);
  return (places) => {
    places.on('open', () => {
      if (places.current) coming = new Set();
    });
    places.on('enter', (place) => {
      current = { level: place.url, hosts: coming ?? current.hosts };
      coming = undefined;
      laterAddresses(place).forEach(note);
      show();
    });
    places.on('progress', (progress) => {
      if (progress === null) coming = undefined;
    });
  };
}
