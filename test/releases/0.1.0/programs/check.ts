export function check(holds: unknown, what: string): asserts holds {
  if (!holds) throw new Error(`Expected that ${what}`);
}

export function same(actual: unknown, expected: unknown, what: string): void {
  const [got, wanted] = [JSON.stringify(actual), JSON.stringify(expected)];
  check(got === wanted, `${what} is ${wanted}, but it is ${got}`);
}

export function near(actual: number | undefined, expected: number, what: string, margin = 0.05): void {
  check(Math.abs(Number(actual) - expected) <= margin, `${what} is about ${expected}, but it is ${actual}`);
}

/** Asks again until `holds`. The deadline only names what never came. */
export async function until(holds: () => unknown, what: string): Promise<void> {
  const deadline = Date.now() + 60_000;
  while (!holds()) {
    check(Date.now() < deadline, what);
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
}

export const at = (x: number, y: number, z: number) => ({ x, y, z });
