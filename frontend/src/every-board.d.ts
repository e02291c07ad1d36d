// build.js makes this module, which imports each file in boards/.
declare module "every-board";
