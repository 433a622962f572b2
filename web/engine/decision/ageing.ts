import * as v from "valibot";
import type { Call } from "../call";
import { InputError } from "../input-error";
import { unpacked } from "../operations";
import { covariateValues } from "../request/analysis";
import { level } from "../request/schemas";
import type { Ageing, AgeingClass, Notice, Orders, OrdersRequest, Question } from "../types";
import { existingTurns } from "./answers";
import { type CoreSource, type PreparedSource, prepareSource, questionEntries, sourceSchema } from "./source";

// In the core's order.
const CLASSES = [
  ...(["PF2", "IFR", "IFRA", "DMRL", "NBU", "NBUE"] as const),
  ...(["logConvex", "DFR", "DFRA", "IMRL", "NWU", "NWUE"] as const),
];
const ORDERS = ["likelihoodRatio", "hazard", "reversedHazard", "stochastic", "meanResidualLife"] as const;
const CURVES = ["density", "hazard", "reversedHazard", "survival", "meanResidualLife"] as const;

const AT_ESTIMATE: Notice = {
  code: "at-the-estimate",
  message: "From a fit, these hold or fail at its estimates alone. A posterior gives the probability of each.",
};

function byName<Name extends string, Value>(names: readonly Name[], values: Value[]): Record<Name, Value> {
  return Object.fromEntries(names.map((name, i) => [name, values[i]])) as Record<Name, Value>;
}

function sharedFields(...sources: PreparedSource[]) {
  const bases = sources.map(({ basis }) => basis);
  const warnings = [...sources.flatMap(({ warnings }) => warnings), ...(bases.includes("fit") ? [AT_ESTIMATE] : [])];
  return {
    basis: (["posterior", "fit"] as const).find((basis) => bases.includes(basis)) ?? ("known" as const),
    level: sources[0]?.level as number,
    warnings: [...new Map(warnings.map((warning) => [warning.message, warning])).values()],
  };
}

async function classesOf(call: Call, source: PreparedSource): Promise<Ageing> {
  const { probabilities, range } = unpacked(await call.run("ageing", source.core));
  return { ...sharedFields(source), probabilities: byName(CLASSES, probabilities), range: range as [number, number] };
}

export function ageing(call: Call, request: Question): Promise<Ageing> {
  return classesOf(call, prepareSource(call, call.parse(v.object(questionEntries), request)));
}

/** For `describe`. */
export async function ageingOfLaw(call: Call, model: string, parameters: Record<string, number>) {
  const { probabilities, range } = await classesOf(call, prepareSource(call, { from: { model, parameters } }));
  const members = CLASSES.map((name) => probabilities[name] === 1);
  return { ageing: byName<AgeingClass, boolean>(CLASSES, members), ageingRange: range };
}

const pairOf = <Item extends v.GenericSchema>(item: Item) =>
  v.pipe(v.array(item, "a list of two"), v.length(2, "a list of two"));

const twoSources = v.object({ from: pairOf(sourceSchema), level });
const twoGroups = v.object({ from: sourceSchema, groups: pairOf(covariateValues), level });

function sourcesToOrder(call: Call, request: OrdersRequest): { sources: PreparedSource[]; paired: boolean } {
  const hasGroups = (request as { groups?: unknown } | undefined)?.groups !== undefined;
  if (hasGroups === Array.isArray(request?.from)) {
    throw new InputError("bad-request", 'Give either two sources in "from", or one source and two "groups".');
  }
  if (hasGroups) {
    const { from, groups, level } = call.parse(twoGroups, request);
    return { sources: groups.map((at) => prepareSource(call, { from, at, level })), paired: true };
  }
  const { from, level } = call.parse(twoSources, request);
  return { sources: from.map((one) => prepareSource(call, { from: one, level })), paired: false };
}

export async function orders(call: Call, request: OrdersRequest): Promise<Orders> {
  const { sources, paired } = sourcesToOrder(call, request);
  const [first, second] = sources.map(({ core }) => core) as [CoreSource, CoreSource];
  const found = unpacked(await call.run("orders", { first, second, paired }));
  return {
    ...sharedFields(...sources),
    orders: byName(ORDERS, found.orders),
    crossings: byName(CURVES, found.crossings),
    turningPointDifferences: existingTurns(found.minimumDifference, found.maximumDifference),
    range: found.range as [number, number],
  };
}
