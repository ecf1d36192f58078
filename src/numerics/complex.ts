export interface Complex {
  readonly re: number;
  readonly im: number;
}

export const complex = (re: number, im = 0): Complex => ({ re, im });

export const times = (a: Complex, b: Complex): Complex => complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);

export const scaled = (k: number, a: Complex): Complex => complex(k * a.re, k * a.im);

export const minus = (a: Complex, b: Complex): Complex => complex(a.re - b.re, a.im - b.im);

export const squaredSize = ({ re, im }: Complex): number => re * re + im * im;

export const over = (a: Complex, b: Complex): Complex => scaled(1 / squaredSize(b), times(a, complex(b.re, -b.im)));

export const turnBy = (angle: number): Complex => complex(Math.cos(angle), Math.sin(angle));

export const conjugate = ({ re, im }: Complex): Complex => complex(re, -im);

export const plus = (...terms: Complex[]): Complex => terms.reduce((a, b) => complex(a.re + b.re, a.im + b.im));

export const product = (...factors: Complex[]): Complex => factors.reduce(times);
