import type { Listenable } from '../../library/entries/index.js';
import { createEmitter } from '../../library/entries/internal.js';
import { accepts, FIELD_ROWS, FIELDS, type SettingKey, type SettingValues } from './fields.js';
import { type GetStorage, readStored, store } from './store.js';

/** Each key is also an event, which carries the new value. */
export interface Settings extends Listenable<SettingValues> {
  /** Live: this object is updated in place. */
  readonly values: Readonly<SettingValues>;
  /** Changes and stores a setting. Throws on a value that its field does not allow. */
  set<Key extends SettingKey>(key: Key, value: SettingValues[Key]): void;
}

/**
 * The one model behind every menu. A stored value that its field does not allow gives the default.
 *
 * @example
 * const settings = createSettings(() => localStorage);
 * settings.on('preset', (preset) => console.log(preset));
 */
export function createSettings(getStorage: GetStorage): Settings {
  const events = createEmitter<SettingValues>();
  const stored = readStored(getStorage);
  const values = Object.fromEntries(
    FIELD_ROWS.map(([key, field]) => [key, accepts(field, stored[key]) ? stored[key] : field.default]),
  ) as SettingValues;
  return {
    on: events.on,
    values,
    set(key, value) {
      if (!accepts(FIELDS[key], value)) throw new RangeError(`The setting "${key}" cannot be ${value}.`);
      if (values[key] === value) return;
      values[key] = value;
      store(getStorage, key, value);
      events.emit(key, value);
    },
  };
}
