// Naming what is used lets the bundler leave the rest of the library out.
export { line, plot, ruleY } from "@observablehq/plot";
