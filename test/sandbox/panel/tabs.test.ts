import { expect, test } from 'vitest';
import { fitTabs } from '../../../src/sandbox/panel/sheets.js';
import { VIEW_STYLE } from '../../../src/sandbox/panel/theme.js';

test.each([1, 8, 9, 10, 12, 13])('%i tabs fit the column, each with room for its title', (count) => {
  const { height, gap } = fitTabs(count, 480);
  expect(count * height + (count - 1) * gap).toBeLessThanOrEqual(480);
  expect(height).toBeGreaterThan(VIEW_STYLE.fontSize * 1.2);
});
