import { createRequire } from 'node:module';

/** The package's own font, plain and bold, so that a picture is the same everywhere. */
export const fontFiles = (): string[] =>
  ['DejaVuSans.ttf', 'DejaVuSans-Bold.ttf'].map((name) =>
    createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}`),
  );
