// Repeated failures, for each group of a column by itself.
import { splitBy } from "../engine/groups/split";
import { InputError } from "../engine/input-error";
import type { CallOptions, Methods, Recurrences, RecurrencesRequest } from "../types";
import { groupLabel } from "../words/basis";
import type { Analysis } from "./analysis";
import { CHART_STEPS } from "./settings";

export type GroupRepairs = { name: string; found: Recurrences };
export type GroupRepairsRequest = RecurrencesRequest & { by: string };

export function groupRepairsRequest({ request, by, recurrences }: Analysis): GroupRepairsRequest | undefined {
  const { data, level, seed } = request;
  if (by === undefined || !recurrences) return undefined;
  return { data, level, seed, by, horizon: recurrences.forecast.horizon, maxSteps: CHART_STEPS, times: [] };
}

export const groupRepairs =
  (engine: Methods) =>
  async ({ by, ...request }: GroupRepairsRequest, call?: CallOptions): Promise<GroupRepairs[]> =>
    Promise.all(
      splitBy(request.data, by).map(async ({ name: value, data }) => {
        const name = groupLabel(by, value);
        const named = (error: unknown) => {
          throw error instanceof InputError ? new InputError(error.code, `${name}: ${error.message}`) : error;
        };
        return { name, found: await engine.recurrences({ ...request, data }, call).catch(named) };
      }),
    );
