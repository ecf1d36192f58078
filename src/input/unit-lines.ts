// The units that a table gives beside its header: in a line of their own, or in a comment like `# dist in Mpc`.
import { InputError, type Warn } from '../errors.js';
import { BLANKS, cellsOf, type Layout } from './records.js';
import { NO_UNIT, readUnit } from './unit.js';

const COMMENT = /^\s*[#%!]+(?![\s,;]*[,;]$)/;
const LABEL = /^\s*units?\s*[:=]/i;
const isBracketed = (cell: string): boolean => /^(\[.*\]|\(.*\))$/.test(cell);

/** `10 Msun` is a value, and `1/Hz` or `10^6 Msun` is not. */
const isValue = (cell: string): boolean =>
  /^[+\-−.]?\d/.test(cell) && !/^(1\s*\/\s*\D|10(\^|\*\*|[⁰¹²³⁴-⁹⁻]))/.test(cell);
const isUnit = (cell: string): boolean => (readUnit(cell)?.of ?? 'number') !== 'number';

/** A cheap first look, for the search for the header. */
export function couldBeUnits(line: string): boolean {
  const words = line.replace(/\b1 \/ /g, '1/').split(/[\s,;|"]+/, 500);
  return /^[\s,;"]*-[\s,;"-]*$/.test(line) || (!words.some(isValue) && words.some(isUnit));
}

/** Between blanks a column with no unit has no cell, so each unit goes to the name that it stands under. */
function alignedUnder(header: string, line: string, width: number): string[] | undefined {
  const spansOf = (text: string): RegExpExecArray[] => [
    ...text.replace(COMMENT, (mark) => ' '.repeat(mark.length)).matchAll(/\S+( \/ \S+)?/g),
  ];
  const [names, units] = [spansOf(header), new Array<string>(width).fill('')];
  const middleOf = ({ index, 0: word }: RegExpExecArray): number => index + word.length / 2;
  for (const unit of spansOf(line)) {
    const endOf = ({ index, 0: word }: RegExpExecArray): number => index + word.length;
    const place = names.findIndex(
      (name) =>
        name.index === unit.index || endOf(name) === endOf(unit) || Math.abs(middleOf(name) - middleOf(unit)) <= 1,
    );
    if (place < 0 || units[place] || names.length !== width) return undefined;
    units[place] = unit[0];
  }
  // Only a header that was padded to align its columns is a guide.
  return /\S {2,}\S/.test(header) ? units : undefined;
}

interface Top {
  readonly name: string;
  readonly lines: readonly string[];
  readonly layout: Layout;
  /** Whether each column is one that is read. */
  readonly isRead: readonly boolean[];
}

/** Undefined where the line is a remark or a row. */
function unitsInLine({ name, lines, layout, isRead }: Top, index: number): string[] | undefined {
  const [line, width] = [lines[index], layout.names.length];
  const isComment = COMMENT.test(line);
  const text = line.replace(COMMENT, '').replace(LABEL, '');
  const isLabelled = LABEL.test(line.replace(COMMENT, ''));
  for (const delimiter of isComment ? [layout.delimiter, ',', BLANKS] : [layout.delimiter]) {
    const spaced = delimiter === BLANKS ? text.replace(/ \/ /g, '/') : text.replace(/^ +/, '');
    const cells = (cellsOf(spaced, delimiter) ?? []).map((cell) => cell.trim());
    while (cells.length > width && cells.at(-1) === '') cells.pop();
    const filled = cells.filter((cell) => !NO_UNIT.test(cell));
    const known = filled.filter(isUnit).length;
    const hasValue = isComment
      ? filled.some((cell) => isValue(cell) && !isUnit(cell)) || (filled.every(isValue) && filled.length === width)
      : cells.some((cell) => isValue(cell) && (cell !== '1' || known < 2));
    if (hasValue || cells.length > width || (cells.length === 1 && width > 1 && delimiter !== BLANKS)) continue;
    const isClear = isLabelled || 2 * known > filled.length || (filled.length > 0 && filled.every(isBracketed));
    if (cells.length === width) {
      const isUnderNames = cells.some((cell, i) => isRead[i] && (isUnit(cell) || isBracketed(cell)));
      // Like `# ,,furlong`: no remark and no row looks so.
      const isSparse =
        isComment && filled.length < width && filled.length > 0 && !filled.some((cell) => /\s/.test(cell));
      const isBlank =
        filled.length === 0 && cells.some(Boolean) && !cells.some((cell) => /^(n\/?a|nan|null|none)$/i.test(cell));
      if (isLabelled || isSparse || isBlank || (isUnderNames && (isClear || delimiter !== BLANKS || !isComment)))
        return cells;
    } else if (
      isLabelled ||
      (isClear && known === filled.length && (known > 1 || !isComment || /^\W*\s\s/.test(line)))
    ) {
      if (index < layout.above && !isLabelled) return undefined;
      const aligned = delimiter === BLANKS ? alignedUnder(lines[layout.above], line, width) : undefined;
      if (aligned) return aligned;
      // A spreadsheet leaves out the empty cells at the end of a row.
      if (!isComment && delimiter !== BLANKS) return cells;
      throw new InputError(
        `${name}, line ${index + 1}: there are ${cells.length} units for the ${width} columns ${layout.names.join(' ').slice(0, 80)}; write - where a column has none`,
      );
    }
  }
  return undefined;
}

/** From clauses like `dist in Mpc`, `T: days` or `m1 [Msun]`, where they end with a unit that we know. */
function unitsInComments({ name, lines, layout, isRead }: Top, end: number, warn: Warn): string[] {
  const units = layout.names.map(() => '');
  for (const [index, line] of lines.slice(0, end).entries()) {
    if (index === layout.above || !COMMENT.test(line) || line.length > 400) continue;
    for (const clause of line
      .replace(COMMENT, '')
      .replace(LABEL, '')
      .split(/[,;]|\.\s*$/)) {
      const [, subject = '', ...tails] =
        /^(.*?)(?:\s(?:is |are )?in (?:units of )?(.+)|[:=]\s*(\D+)|\[(.+)\]|\((.+)\))\s*$/.exec(clause) ?? [];
      const unit = tails.find(Boolean)?.trim() ?? '';
      if (!isUnit(unit)) continue;
      const words = subject
        .replace(/^\s*(col(umn)?\.?\s*)?\d+\W*/i, '')
        .trim()
        .split(/[\s:]+/);
      for (const word of words.filter((_, i) => i === 0 || words[i - 1] === 'and')) {
        const place = layout.names.indexOf(word);
        if (!isRead[place]) continue;
        units[place] = unit;
        if (readUnit(unit)?.of !== 'M')
          warn(`${name}, line ${index + 1}: by this comment, the column ${word} is taken to be in ${unit}`);
      }
    }
  }
  return units;
}

/** The layout with its `units`, and with its rows starting after any line of them. */
export function withUnits(top: Top, isRow: (line: string) => boolean, warn: Warn): Layout {
  const { lines, layout } = top;
  const next = lines.findIndex((line, i) => i >= layout.beforeRows && isRow(line));
  const end = next < 0 ? lines.length : next + 1;
  const below = Array.from({ length: Math.min(20, end - layout.beforeRows) }, (_, i) => layout.beforeRows + i);
  const above = [...lines.slice(0, layout.above).keys()].filter(
    (i) => COMMENT.test(lines[i]) && (i === layout.above - 1 || LABEL.test(lines[i].replace(COMMENT, ''))),
  );
  for (const index of [...below, ...above]) {
    const cells = /^[\s|:+=-]*$/.test(lines[index]) ? undefined : unitsInLine(top, index);
    if (cells) return { ...layout, units: cells, beforeRows: Math.max(layout.beforeRows, index + 1) };
  }
  return { ...layout, units: unitsInComments(top, end, warn) };
}
