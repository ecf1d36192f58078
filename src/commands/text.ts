// Reports for people to read. Numbers keep all their digits, so that they can be copied into a config.

export type Style = Record<'bold' | 'dim' | 'red' | 'yellow', (text: string) => string>;

export function aligned(rows: string[][]): string[] {
  const widthOf = (column: number): number =>
    Math.max(...rows.map((row) => (column < row.length - 1 ? row[column].length : 0)));
  return rows.map((row) => `  ${row.map((cell, i) => cell.padEnd(widthOf(i))).join('  ')}`.trimEnd());
}

export function shown(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return typeof value === 'number' && value !== 0 && Math.abs(value) < 1e-4 ? value.toExponential() : String(value);
}

/** A report's fields under their headings, each with its unit or a few words. */
export type Sections<Report> = [title: string, notes: Partial<Record<keyof Report, string>>][];

/** A value that is null is left out. */
export function sectionsText<Report>(
  report: Report,
  sections: Sections<Report>,
  heading: string,
  name: string | undefined,
  style: Style,
): string {
  const lines = [style.bold(`${name ? `${name.replace(/\p{Cc}/gu, ' ')}\n` : ''}${heading}`)];
  for (const [section, notes] of sections) {
    const rows = Object.entries(notes).flatMap(([key, note]) => {
      const value = report[key as keyof Report];
      return value === null || value === undefined ? [] : [[key.padEnd(17), shown(value).padEnd(23), String(note)]];
    });
    if (rows.length > 0) lines.push('', style.bold(section), ...aligned(rows));
  }
  return `${lines.join('\n')}\n`;
}
