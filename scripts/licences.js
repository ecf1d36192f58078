// The licence notices of the packages that we pass on.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A package with no file of its own has its notice in its README, or only the name of a standard licence. */
function noticeIn(root, folder, { name, license, author, repository }) {
  const read = (pattern) => {
    const file = readdirSync(join(root, folder)).find((each) => pattern.test(each));
    return file && readFileSync(join(root, folder, file), 'utf8');
  };
  const own =
    read(/^licen[cs]e/i) ?? /^Copyright[\s\S]*DEALINGS IN THE\s+SOFTWARE\./m.exec(read(/^readme/i) ?? '')?.[0];
  if (own) return `${own.trim()}\n`;
  const holder = author ? (author.name ?? author) : `the authors of ${name}`;
  const standard = readFileSync(join(root, 'licences', `${license}.txt`), 'utf8');
  return `Copyright ${holder}. Its source is at ${repository.url ?? repository}\n\n${standard}`;
}

/** `paths` are files within the packages. */
export function noticesOf(root, paths) {
  const folders = new Set(paths.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const texts = [...folders].sort().map((folder) => {
    const manifest = JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'));
    return `== ${manifest.name} ==\n\n${noticeIn(root, folder, manifest)}`;
  });
  return texts.join('\n');
}
