declare module 'pdfkit' {
  import { Readable } from 'node:stream';

  export default class PDFDocument extends Readable {
    constructor(options: { pdfVersion: string; size: number[]; margin: number; font: string; info: object });
    readonly _font: { font: { hasGlyphForCodePoint(code: number): boolean } };
    registerFont(name: string, file: string): this;
    end(): void;
  }
}

declare module 'svg-to-pdfkit' {
  interface Options {
    width: number;
    height: number;
    fontCallback(family: string, isBold: boolean): string;
  }

  export default function drawSvg(document: object, svg: string, x: number, y: number, options: Options): void;
}
