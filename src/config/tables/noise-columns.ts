// What the columns of a noise curve are, by their headings.
import { InputError } from '../../errors.js';
import type { TableTop } from '../../input/table.js';
import { NO_UNIT, readUnit, type Unit } from '../../input/unit.js';
import { quoted } from '../../names.js';
import { faultOfColumn, headingOf } from './column-units.js';
import { HALF_POWER, isCharacteristicFormula, isOtherFormula, namesOtherAxis } from './noise-formulas.js';

/** S_n in 1/Hz, its root in 1/√Hz, or the characteristic strain √(f S_n). */
export type NoiseKind = 'power' | 'amplitude' | 'characteristic';

export const HOW_TO_HEAD = 'head its columns f and one of S_n (1/Hz), ASD (1/√Hz) or h_c (√(f S_n))';

const wordsOf = (text: string): string =>
  ` ${text
    .replace(/\\(mathrm|rm|text)/g, '')
    .replace(HALF_POWER, '√')
    .replaceAll('√', ' sqrt ')
    .replace(/(sqrt|log10|log)/gi, ' $1 ')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .toLowerCase()} `;

const FREQUENCY = /^ +(log(10)? +|ln +)?(gw +)?(f|fs|nu|ν|freqs?|frequency|frequencies|fgw) +(gw +)?$/;
const KINDS: [NoiseKind, RegExp][] = [
  [
    'characteristic',
    / (h ?[cn]|h char|char(acteristic)? ?(noise )?(strain|amplitude)|characteristic|sqrt +f ?s ?[nh]?) /,
  ],
  ['amplitude', / (asd\w*|\w*asd|sqrt +(s ?[nh]?|psd)|(s ?[nh]?|psd) +(f +)?sqrt|amplitude|amp) /],
  ['power', / (psd\w*|\w*psd|power|s ?[nh]|s(inst|tot|conf|gal)\w*|sc) |^ +s /],
];
/** A part of the noise, or that of a channel, which is the curve only if nothing else is. */
const PART = / s?(conf|gal|inst|oms|acc|shot|fore|back|dwd|wdb|gb)\w* |^ +s ?[caext] +$|^ +s ?xy? /;
const TOTAL = / s?(tot|total|full|all|sum|combined) /;
const NOT_NOISE = / (err|error|sigma|unc|uncertainty|omega|signal|source|response) /;
const CHANNEL = / tdi\w* |^ +(s|psd|asd) ?[aetxyz]{1,2}\d? +(f +)?$/;

/** Without a unit at its end, but with the rest of a formula like `sqrt(S_n)` or `S_n(f)`. */
const isWhole = (name: string): boolean => !/\[[^\]]*\]$/.test(name) && !endsInUnit(name);

function endsInUnit(text: string): boolean {
  const [, round] = /[\s_\w]\(((?:[^()]|\([^()]*\))*)\)$/.exec(text) ?? [];
  const isUnit = (end: string): boolean =>
    /Hz|hertz|rad\/s|s\^?-1|1 ?\/ ?s\b/i.test(end) && readUnit(end) !== undefined;
  if (round !== undefined && (/hz|hertz/i.test(round) || isUnit(round) || NO_UNIT.test(round))) return true;
  return [...text.matchAll(/[\s_/]+(?:in[\s_]+)?/g)].some(
    ({ index, 0: mark }) => index > 0 && isUnit(text.slice(index + mark.length)),
  );
}

export const namesNoise = (name: string): boolean =>
  name.length < 60 &&
  isWhole(name) &&
  (FREQUENCY.test(wordsOf(name)) || (!/\s/.test(name) && kindOfName(name) !== undefined));

const kindOfName = (name: string): NoiseKind | undefined =>
  isCharacteristicFormula(name) ? 'characteristic' : KINDS.find(([, pattern]) => pattern.test(wordsOf(name)))?.[0];

interface Column {
  readonly place: number;
  readonly name: string;
  readonly words: string;
  readonly unitText: string | undefined;
  readonly unit: Unit | undefined;
}

function columnsOf(table: TableTop): Column[] {
  return table.header.map((text, place) => {
    const { name = text, unit: unitText } = headingOf(table, place, isWhole) ?? {};
    // In `PSD/Hz` the stroke belongs to the unit.
    const per = kindOfName(name) && text[name.length] === '/' ? '1/' : '';
    return { place, name, words: wordsOf(name), unitText, unit: readUnit(per + (unitText ?? '')) };
  });
}

const kindOfUnit = (unit: Unit | undefined): NoiseKind | undefined =>
  unit?.of === 'time' ? 'power' : unit?.of === 'amplitude' ? 'amplitude' : undefined;

const kindOf = ({ name, unit }: Column): NoiseKind | undefined => kindOfName(name) ?? kindOfUnit(unit);

/** The whole noise goes before a part of it, and S_n before the same curve in another form. */
function rankOf(column: Column): number {
  const { words } = column;
  const kind = kindOf(column);
  if (NOT_NOISE.test(words) || isOtherFormula(column.name)) return 0;
  const form = kind === 'power' ? 3 : kind === 'amplitude' ? 2 : kind ? 1 : 0;
  if (TOTAL.test(words)) return 30 + form;
  if (PART.test(words) || CHANNEL.test(words)) return 0;
  return kind || / (noise|sensitivity) /.test(words) ? 10 + form : 0;
}

function chosenAmong(table: TableTop, columns: Column[]): Column {
  const [best, next] = columns.toSorted((first, second) => rankOf(second) - rankOf(first));
  if (!next || rankOf(best) > rankOf(next)) return best;
  const names = columns.slice(0, 8).map(({ place }) => quoted(table.header[place]));
  throw new InputError(
    `${table.name}, line ${table.headerLine}: which of the columns ${names.join(', ')} is the noise? Keep one, or ${HOW_TO_HEAD}`,
  );
}

export interface NoiseColumns {
  /** The places of the frequency and of the noise, and what turns each into Hz and into powers of Hz. */
  readonly places: readonly [number, number];
  readonly factors: readonly [number, number];
  /** Whether each holds the logarithm to base 10. */
  readonly areLogarithms: readonly boolean[];
  /** Where the heading says it; else what the titles suggest, if they do. */
  readonly kind: NoiseKind | undefined;
  readonly likelyKind: NoiseKind | undefined;
  readonly isOfChannel: boolean;
  /** Whether it is headed as the Galaxy's confusion alone. */
  readonly isConfusion: boolean;
}

function hertzInTitles({ titles }: TableTop): number {
  const [, unit] =
    /\b(?:f|freq\w*)\W+(?:is |are )?(?:in )?(?:units of )?([a-zµμ]*(?:Hz|hertz))\b/i.exec(
      titles.join('\n').replaceAll('_', ' '),
    ) ?? [];
  return readUnit(unit ?? '')?.size ?? 1;
}

function kindInTitles({ titles }: TableTop): NoiseKind | undefined {
  // The first of the kinds has `amplitude` among its words, and the second `power`'s S_n.
  const kinds = new Set(titles.flatMap((line) => kindOfName(`title ${line}`) ?? []));
  return kinds.size === 1 ? [...kinds][0] : undefined;
}

export function noiseColumnsOf(table: TableTop): NoiseColumns {
  const columns = columnsOf(table);
  if (columns.length < 2) throw new InputError(`${table.name}: a noise curve needs two columns; ${HOW_TO_HEAD}`);
  const frequency =
    columns.find(({ words }) => FREQUENCY.test(words)) ??
    columns.find(({ unit }) => unit?.of === 'frequency') ??
    columns.find((column) => !kindOf(column)) ??
    columns[0];
  const noise = chosenAmong(
    table,
    columns.filter(
      (column) =>
        column !== frequency && !FREQUENCY.test(column.words) && !/^ +(index|row|id|unnamed 0) +$/.test(column.words),
    ),
  );
  if (frequency.unitText !== undefined && frequency.unit?.of !== 'frequency')
    throw faultOfColumn(
      table,
      frequency.place,
      `is in ${quoted(frequency.unitText)}, which is no frequency like Hz or mHz`,
    );
  if (!frequency.unit && namesOtherAxis(frequency.name))
    throw faultOfColumn(table, frequency.place, 'may not be f; head it f [Hz], or omega [rad/s] if it is 2πf');
  const formula = [frequency, noise].find(({ name }) => isOtherFormula(name));
  if (formula)
    throw faultOfColumn(table, formula.place, `is a formula that is not read; work it out, and ${HOW_TO_HEAD}`);
  const [kind, byUnit] = [kindOf(noise), kindOfUnit(noise.unit)];
  if (noise.unitText !== undefined && !byUnit && noise.unit?.of !== 'number')
    throw faultOfColumn(
      table,
      noise.place,
      `is in ${quoted(noise.unitText)}, where a strain's noise is in 1/Hz or 1/sqrt(Hz)`,
    );
  if (byUnit && byUnit !== kind)
    throw faultOfColumn(
      table,
      noise.place,
      `has the name of one kind of noise, and the unit of another; ${HOW_TO_HEAD}`,
    );
  const natural = [frequency, noise].find(({ words }) => / (ln|log) /.test(words));
  if (natural)
    throw faultOfColumn(table, natural.place, 'is a logarithm; give the values themselves, or head it log10');
  return {
    places: [frequency.place, noise.place],
    factors: [frequency.unit?.size ?? hertzInTitles(table), noise.unit?.size ?? 1],
    areLogarithms: [frequency, noise].map(({ words }) => words.includes(' log10 ')),
    kind,
    likelyKind: kindInTitles(table),
    isConfusion:
      / s?(conf|gal)\w* /.test(noise.words) &&
      !TOTAL.test(noise.words) &&
      !/ (w|with|incl\w*|without|no) /.test(noise.words),
    isOfChannel: CHANNEL.test(noise.words) || table.titles.some((line) => /\bTDI/.test(line)),
  };
}
