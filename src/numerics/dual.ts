// Dual numbers: a value and its derivative, carried through arithmetic by the chain rule.

type Operand = Dual | number;

export class Dual {
  constructor(
    readonly value: number,
    readonly slope: number = 0,
  ) {}

  plus(other: Operand): Dual {
    return typeof other === 'number'
      ? new Dual(this.value + other, this.slope)
      : new Dual(this.value + other.value, this.slope + other.slope);
  }

  minus(other: Operand): Dual {
    return this.plus(typeof other === 'number' ? -other : other.times(-1));
  }

  times(...factors: Operand[]): Dual {
    let { value, slope } = this;
    for (const factor of factors) {
      slope = typeof factor === 'number' ? slope * factor : slope * factor.value + value * factor.slope;
      value *= typeof factor === 'number' ? factor : factor.value;
    }
    return new Dual(value, slope);
  }

  over(other: Dual): Dual {
    const value = this.value / other.value;
    return new Dual(value, (this.slope - value * other.slope) / other.value);
  }

  squared(): Dual {
    return this.times(this);
  }

  sqrt(): Dual {
    const root = Math.sqrt(this.value);
    return new Dual(root, this.slope / (2 * root));
  }

  get logSlope(): number {
    return this.slope / this.value;
  }
}

export const ONE = new Dual(1);
