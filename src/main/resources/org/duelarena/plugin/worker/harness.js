// Runs one strategy inside a worker. The script's value is the function that makes its player.
(/** @type {number} */ seedLow, /** @type {number} */ seedHigh) => {
  /** Doty-Humphrey's "small fast counting" generator. @param {number} stream */
  const generator = (stream) => {
    let [a, b, c, counter] = [stream, seedLow, seedHigh, 1];
    const next = () => {
      const result = (a + b + counter++) | 0;
      a = b ^ (b >>> 9);
      b = (c + (c << 3)) | 0;
      c = (((c << 21) | (c >>> 11)) + result) | 0;
      return (result >>> 0) / 2 ** 32;
    };
    Array.from({ length: 15 }, next);
    return next;
  };

  const rng = { random: generator(1) };
  const { parse } = JSON;
  const commonJs = { exports: {} };
  Math.random = generator(2);
  Date.now = () => 0;
  Object.assign(globalThis, {
    Date: new Proxy(Date, {
      construct: (type, given) => Reflect.construct(type, given.length > 0 ? given : [0]),
    }),
    performance: { now: () => 0 },
    module: commonJs,
    exports: commonJs.exports,
    require: (/** @type {string} */ name) => {
      throw new Error(`There is no module "${name}". Only JavaScript's own objects are available.`);
    },
  });

  /** @typedef {{move?: Function, observe?: Function, default?: Exports}} Exports */
  /** @type {Exports} */
  let strategy = {};
  let duel = {};

  return {
    /** Finds the functions, and says whether there is `observe`. @param {Exports | null} exported */
    adopt(exported) {
      // A top-level const is no property of globalThis, so it has to be looked up by code.
      const declared = new Function(`return {
        move: typeof move === "function" ? move : undefined,
        observe: typeof observe === "function" ? observe : undefined };`)();
      const found = [exported, exported?.default, declared, commonJs.exports]
        .map((place) => (typeof place === "function" ? { ...exported, move: place } : place))
        .find((place) => typeof place?.move === "function");
      if (!found) {
        throw new ReferenceError("the strategy must define move(duel, rng).");
      }
      strategy = found;
      return typeof strategy.observe === "function";
    },
    start(/** @type {string} */ json) {
      duel = parse(json);
    },
    move: () => strategy.move?.(duel, rng),
    observe: (/** @type {string} */ json) => strategy.observe?.(parse(json)),
  };
};
