// A request's id is repeated as it was written. Parsing it would round a long number, and could overflow the stack.

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{},:]/g;

/** Of a line that is valid JSON. */
export function idTextOf(line: string): string {
  let [depth, name, start, id] = [0, '', 0, 'null'];
  for (const { 0: token, index } of line.matchAll(TOKEN)) {
    if (depth === 1 && (token === ',' || token === '}')) {
      if (name === 'id') id = line.slice(start, index).trim();
      start = 0;
    } else if (depth === 1 && token === ':') start = index + 1;
    else if (depth === 1 && start === 0 && token[0] === '"') name = JSON.parse(token);
    if (token === '{' || token === '[') depth++;
    else if (token === '}' || token === ']') depth--;
  }
  return id;
}
