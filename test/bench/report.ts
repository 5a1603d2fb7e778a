export type Target = { atLeast: number } | { atMost: number };

export function show(value: number): string {
  return value.toLocaleString('en', { maximumSignificantDigits: 3 });
}

export function heading(title: string): void {
  console.log(`\n${title}`);
}

export function report(name: string, value: number, unit: string, target?: Target): void {
  const isMet = target && ('atLeast' in target ? value >= target.atLeast : value <= target.atMost);
  const bound = target && ('atLeast' in target ? `at least ${target.atLeast}` : `at most ${target.atMost}`);
  const verdict = target ? `${isMet ? 'met' : 'MISSED'} (${bound})` : '';
  console.log(`  ${name.padEnd(58)} ${`${show(value)} ${unit}`.padStart(16)}  ${verdict}`);
}
