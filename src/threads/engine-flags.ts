/**
 * A short solve mostly waits for V8's optimising compiler, which these flags give less to do; a long
 * one is no slower. They may be set only as a process starts: V8 crashes if one changes while it is
 * compiling. Another version may lack them, so they are for the one that they were measured on.
 */
export const ENGINE = {
  version: '11.',
  flags: ['--max-inlined-bytecode-size=60', '--no-turbo-loop-peeling'],
};
