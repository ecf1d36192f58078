import { extname } from 'node:path';
import { valuesOf } from '../../config/entries.js';
import { flagOf } from '../../config/keys.js';
import { holdsConfig } from '../../config/sniff.js';
import { InputError } from '../../errors.js';
import { loadConfig } from '../../plan/load.js';
import { figureOfConfig, figureOfTable, type Picture, requestOf } from '../../plot/compose.js';
import { fontFiles } from '../../plot/render/fonts.js';
import { isWaveView } from '../../plot/views/waves.js';
import { namesOf, sourceOf, withCall } from '../input.js';
import type { Invocation } from '../invocation.js';
import { outputPathOf, send, sendText } from '../output.js';

type PlotInvocation = Invocation<{ view?: string; xAxis?: string; yAxis?: string[] }>;

async function figureOf(invocation: PlotInvocation, isFilm: boolean): Promise<Picture> {
  const request = requestOf(invocation.options, isFilm);
  const source = sourceOf(invocation);
  const names = namesOf(invocation);
  if (!source || (!names && (await holdsConfig(source)))) {
    const [context, clock] = [invocation.newContext(), isWaveView(request.views[0]) ? 'coordinate' : 'proper'] as const;
    return withCall(invocation, source, ({ entries, pipedTimes }) =>
      figureOfConfig(loadConfig(entries, { clock, pipedTimes }, context), request, context),
    );
  }
  const idle = invocation.flags.map(({ key }) => key).find((key) => !['name', 'central_mass', 'a'].includes(key));
  if (idle) throw new InputError(`--${flagOf(idle)} changes a config, and ${source.name} is a table; leave it out`);
  return figureOfTable(source, valuesOf(invocation.flags), { ...request, names }, invocation.warn);
}

export async function plot(invocation: PlotInvocation): Promise<void> {
  const [path, { warn }] = [outputPathOf(invocation), invocation];
  const extension = extname(path ?? '').toLowerCase();
  if (!['', '.svg', '.png', '.pdf', '.gif'].includes(extension))
    throw new InputError(`-o ${path}: a picture is written as .svg, .png or .pdf, and an animation as .gif`);
  const figure = await figureOf(invocation, extension === '.gif');
  if (extension === '.png' || extension === '.gif') await (await import('../../plot/render/png.js')).rasterizerLoaded;
  if (figure.frames)
    return send(invocation, (await import('../../plot/render/gif.js')).gifOf(figure, figure.frames, warn));
  if (path === undefined && !invocation.served && process.stdout.isTTY) {
    const { brailleOf } = await import('../../plot/render/braille.js');
    return sendText(invocation, brailleOf(figure, process.stdout.columns || 80, process.stdout.rows || 30));
  }
  const svg = (await import('../../plot/render/svg.js')).svgOf(figure);
  if (extension === '.pdf')
    return send(invocation, [
      { bytes: await (await import('../../plot/render/pdf.js')).pdfOf(svg, fontFiles(), warn) },
    ]);
  if (extension !== '.png') return sendText(invocation, svg);
  return send(invocation, [{ bytes: (await import('../../plot/render/png.js')).pngOf(svg, warn) }]);
}
