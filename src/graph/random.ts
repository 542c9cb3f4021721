/** Seeded pseudo-random numbers: Marsaglia's xorshift128, its state in a typed array for speed. */
export class Random {
  private readonly state: Int32Array = new Int32Array(4);

  /** Different streams of one seed are unrelated. */
  constructor(seed: number, stream: number = 0) {
    let mixed = scramble(scramble(scramble(seed | 0) + Math.floor(seed / 2 ** 32)) + stream);
    for (let i = 0; i < 4; i++) {
      mixed = scramble(mixed + 0x9e3779b9);
      this.state[i] = mixed;
    }
    this.state[3] |= 1;
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const state = this.state;
    const oldest = state[0] ^ (state[0] << 11);
    const newest = state[3];
    state[0] = state[1];
    state[1] = state[2];
    state[2] = newest;
    return (state[3] = newest ^ (newest >>> 19) ^ oldest ^ (oldest >>> 8));
  }

  /** Uniform in [0, 1). */
  fraction(): number {
    return (this.bits() >>> 0) * 2 ** -32;
  }

  /** A whole number from 0 to `limit` − 1, for a limit below 2^31. */
  below(limit: number): number {
    return (this.fraction() * limit) | 0;
  }

  shuffle<T>(items: { length: number; [index: number]: T }): void {
    for (let i = items.length - 1; i > 0; i--) {
      const j = this.below(i + 1);
      const item = items[i];
      items[i] = items[j];
      items[j] = item;
    }
  }
}

/** The finaliser of MurmurHash3. */
export function scramble(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
  return value ^ (value >>> 16);
}
