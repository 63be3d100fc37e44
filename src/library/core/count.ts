/** Such as "1 floor" or "1,200 floors". */
export const count = (amount: number, noun: string): string =>
  `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;

export const percent = (fraction: number): string => `${Math.round(100 * fraction)}%`;

/** Square metres without their unit, and with a decimal only under ten. */
export const areaFigure = (squareMetres: number): string =>
  squareMetres.toLocaleString('en', { maximumFractionDigits: squareMetres < 10 ? 1 : 0 });
