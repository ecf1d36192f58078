/** The WebAssembly that the build makes of `radiation/kerr/teukolsky`, in base 64. */
declare const binary: string;
export default binary;
