// Writes the Python function of each command's outputs, from their declarations in src/commands.

const HEAD = `"""Written by the build from src/commands. Do not edit."""

from typing import Any

from numpy.typing import NDArray

from ._arguments import Config
from ._keys import documented
from ._reports import Report, report_of
from ._tables import table_of
`;

function functionOf({ command, kind, name, about, documents, options, chosenBy: [chooser, ...others] }) {
  const parameters = options.map((option) => `${option.name}: ${option.isSwitch ? 'bool = False' : 'Any = None'}`);
  const passed = options.map((option) => `, ${option.name}=${option.name}`);
  // The first option that chooses this output is set, unless another does.
  if (chooser) passed.push(`, ${chooser}=${others.map((other) => `${other} is None`).join(' and ') || 'True'}`);
  const notes = options.map((option) => `\n    \`\`${option.name}\`\`: ${option.help}.`).join('');
  return `

@documented(${documents.map((each) => `"${each}"`).join(', ')})
def ${name}(${['config: Config = None', '/', ...(options.length > 0 ? ['*'] : []), ...parameters, '**keys: Any'].join(', ')}) -> ${kind === 'report' ? 'Report' : 'NDArray[Any]'}:
    """${about}
${notes}
    """
    return ${kind}_of("${command}", config, keys${passed.join('')})
`;
}

export const pythonFunctions = (functions) =>
  `${HEAD}\n__all__ = ${JSON.stringify(functions.map(({ name }) => name))}\n${functions.map(functionOf).join('')}`;
