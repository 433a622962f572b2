/** Pairs in which the first law contains the second, or approaches it at an edge. */
export const NESTED = Object.entries({
  weibull: ["exponential"],
  gamma: ["exponential"],
  gompertz: ["exponential"],
  "signed-gompertz": ["gompertz", "exponential"],
  hjort: ["exponential"],
  "exp-exponential": ["exponential"],
  "exp-weibull": ["weibull", "exp-exponential"],
  "exp-gamma": ["gamma", "exp-exponential"],
  "exp-pareto": ["exp-exponential"],
  "random-power-weibull": ["exp-weibull"],
  "kum-weibull": ["exp-weibull"],
  "gen-modified-weibull": ["exp-weibull"],
  "gen-gamma": ["weibull", "gamma", "lognormal"],
  "gamma-mixture": ["gamma"],
  "additive-weibull": ["weibull"],
  "weibull-mixture": ["weibull"],
}).flatMap(([outer, inners]) => inners.map((inner) => [outer, inner]));
