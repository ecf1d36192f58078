/** A digest of the source, which the build makes. */
declare const stamp: string;
export default stamp;
