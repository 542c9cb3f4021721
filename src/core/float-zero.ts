/**
 * The first value of a field that will hold fractions. V8 would store a plain 0 as a small integer,
 * and at the first fraction throw away all the code that it has compiled for the class.
 */
export const FLOAT_ZERO = -0;
