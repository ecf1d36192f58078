import { extname } from 'node:path';
import { valuesOf } from '../../config/entries.js';
import { flagOf } from '../../config/keys.js';
import { holdsConfig } from '../../config/sniff.js';
import { InputError } from '../../errors.js';
import { figureOfConfig, figureOfTable, type Picture, requestOf } from '../../plot/compose.js';
import { fontFiles } from '../../plot/render/fonts.js';
import { isWaveView } from '../../plot/views/waves.js';
import type { Invocation } from '../flags.js';
import { flagEntries, namesOf, sourceOf, withConfig } from '../input.js';
import { outputPathOf, send, sendText } from '../output.js';
import { warn } from '../terminal.js';

type PlotInvocation = Invocation<{ view?: string; xAxis?: string; yAxis?: string[] }>;

async function figureOf(invocation: PlotInvocation, isFilm: boolean): Promise<Picture> {
  const request = requestOf(invocation.options, isFilm);
  const source = sourceOf(invocation);
  const names = namesOf(invocation);
  if (!source || (!names && (await holdsConfig(source)))) {
    return withConfig(
      invocation,
      (config) => figureOfConfig(config, request, warn),
      isWaveView(request.views[0]) ? 'coordinate' : 'proper',
      source,
    );
  }
  const idle = [...invocation.flags.keys()].find((key) => !['name', 'central_mass', 'a'].includes(key));
  if (idle) throw new InputError(`--${flagOf(idle)} changes a config, and ${source.name} is a table; leave it out`);
  return figureOfTable(source, valuesOf(await flagEntries(invocation)), { ...request, names }, warn);
}

export async function plot(invocation: PlotInvocation): Promise<void> {
  const path = outputPathOf(invocation);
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
