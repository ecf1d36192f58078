// The commands as plain data, from which the build writes the Python package's functions.
import { COMMANDS } from './index.js';
import { WORKERS_OPTION } from './usage.js';

export const functions = (): object[] =>
  COMMANDS.flatMap(({ name: command, options = [], outputs }) =>
    outputs.map(({ kind, name, about, documents, takes = [], chosenBy = [] }) => ({
      ...{ command, kind, name, about, documents, chosenBy },
      options: takes.map((option) => {
        const [flags, help] = [...options, WORKERS_OPTION].find(([each]) => each.split(' ')[0] === `--${option}`) ?? [
          '',
          '',
        ];
        return { name: option, help, isSwitch: !/[<[]/.test(flags) };
      }),
    })),
  );
