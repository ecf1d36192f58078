// The package's own declarations give a default export, and the module is `module.exports = Canvas`.
export default class Canvas {
  constructor(width: number, height: number);
  set(x: number, y: number): void;
  frame(delimiter: string): string;
}
