import type { Call } from "../call";
import type { Answer, Performance, Simulated, StudyRow, TurnKind } from "../types";
import type { Method, Outcome } from "./methods";

type Replicates = { truth: number; positive: boolean; estimate: number[]; lower: number[]; upper: number[] };

declare module "../operations" {
  interface Operations {
    performance(request: { quantities: Replicates[]; events: number[][] }): {
      quantities: Performance[];
      shares: Simulated[];
    };
  }
}

export type Truth = {
  parameters: { name: string; value: number; positive: boolean }[];
  turns: { kind: TurnKind; time: number }[];
};

function replicatesOf(truth: number, positive: boolean, answers: (Answer | undefined)[]): Replicates {
  const given = answers.filter((answer) => answer !== undefined);
  const bounded = given.filter(({ lower, upper }) => lower !== null && upper !== null);
  return {
    truth,
    positive,
    estimate: given.map(({ estimate }) => estimate),
    lower: bounded.map(({ lower }) => lower as number),
    upper: bounded.map(({ upper }) => upper as number),
  };
}

export async function rowOf(
  call: Call,
  { parameters, turns }: Truth,
  { size, method }: { size: number; method: Method },
  outcomes: Outcome[],
): Promise<StudyRow> {
  const analysed = outcomes.filter((outcome) => outcome.status === "analysed");
  const happened = (test: (outcome: Outcome) => boolean) => outcomes.map((outcome) => Number(test(outcome)));
  const whenAnalysed = (test: (outcome: (typeof analysed)[number]) => boolean) =>
    happened((outcome) => outcome.status === "analysed" && test(outcome));
  const turnsThat = (found: (typeof analysed)[number]["turns"], are: "likely" | "shown") =>
    turns.length > 0 ? turns.every(({ kind }) => found[kind]?.[are]) : Object.values(found).some((turn) => turn[are]);

  const { quantities, shares } = await call.run("performance", {
    quantities: [
      ...parameters.map(({ name, value, positive }) =>
        replicatesOf(
          value,
          positive,
          analysed.map((outcome) => outcome.parameters[name]),
        ),
      ),
      ...turns.map(({ kind, time }) =>
        replicatesOf(
          time,
          true,
          analysed.map((outcome) => outcome.turns[kind]),
        ),
      ),
    ],
    events: [
      happened(({ status }) => status === "failed"),
      happened(({ status }) => status === "no-maximum"),
      whenAnalysed((outcome) => !turnsThat(outcome.turns, "likely")),
      whenAnalysed(({ converged }) => !converged),
      whenAnalysed((outcome) => turnsThat(outcome.turns, "shown")),
    ],
  });
  const [failed, noMaximum, noTurn, notConverged, turnShown] = shares as [Simulated, ...Simulated[]] & {
    [place in 1 | 2 | 3 | 4]: Simulated;
  };
  return {
    size,
    method: method.name,
    parameters: Object.fromEntries(parameters.map(({ name }, i) => [name, quantities[i] as Performance])),
    turningPoints: Object.fromEntries(turns.map(({ kind }, i) => [kind, quantities[parameters.length + i]])),
    failed,
    noMaximum,
    noTurn,
    notConverged,
    turnShown: method.showsTurns ? turnShown : null,
  };
}
