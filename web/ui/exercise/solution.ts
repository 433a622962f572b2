// What the posterior says to an exercise's question, and what the law behind simulated data says.
import { InputError } from "../../engine/input-error";
import type { Answer, Engine, KnownLaw, TurnKind } from "../../types";
import { rankTurns } from "../../words/shapes";
import { modelName, type Scene } from "../scene";
import type { Call, Job } from "../scene/jobs";
import type { Answered } from "../scene/results";
import type { Task } from "./task";

export type Solution = {
  /** Opens a sentence, and names what the answer assumes. */
  basis: string;
  level: number;
  /** Why the answer is too unsure to judge a guess by. */
  doubt?: string;
  shapes: Record<string, number>;
  /** For a number. Not set where the posterior has no turning point. */
  answer?: Answer;
  turn?: { kind: TurnKind; probability: number };
  /** Of the law that the data was simulated from; `null` where that law has no such figure. */
  truth?: string | number | null;
};

/** The kinds of turn that each question about one allows. The most probable of them is the answer. */
const TURNS: Partial<Record<Task["ask"], TurnKind[]>> = {
  "turning-point": ["minimum", "maximum"],
  minimum: ["minimum"],
  maximum: ["maximum"],
};
const B_LIVES: Partial<Record<Task["ask"], number>> = { median: 0.5, b10: 0.1 };

async function truthOf(engine: Engine, call: Call, { ask, of }: Task, law: KnownLaw, kind?: TurnKind) {
  if (ask === "parameter") return law.parameters[of] ?? null;
  const times = ask === "survival" ? [Number(of)] : [];
  const found = await engine.describe({ ...law, times, probabilities: [B_LIVES[ask] ?? 0.5] }, call);
  if (ask === "shape") return found.shape;
  if (ask === "survival") return 100 * Math.exp(found.logSurvival[0] as number);
  if (!TURNS[ask]) return found.quantiles[0];
  const turns = found.turningPoints.filter((turn) => TURNS[ask]?.includes(turn.kind));
  return (turns.find((turn) => turn.kind === kind) ?? turns[0])?.time ?? null;
}

async function answerOf(engine: Engine, call: Call, { ask, of }: Task, shown: Answered, from: Answered["source"]) {
  if (ask === "parameter") {
    const parameters = shown.posterior?.parameters ?? {};
    const found = Object.hasOwn(parameters, of) && parameters[of];
    if (!found) throw new InputError("bad-request", `This exercise’s model has no parameter called “${of}”.`);
    return { answer: { estimate: found.median, lower: found.lower, upper: found.upper } };
  }
  const wanted = ask === "survival" ? { reliability: Number(of) } : { bLife: B_LIVES[ask] };
  const { bLife, reliability, warnings } = await engine.decide({ from, ...wanted }, call);
  const [{ estimate, lower, upper }] = (reliability ?? bLife) as Answer[] as [Answer];
  const times = reliability ? 100 : 1;
  const answer = { estimate: times * estimate, lower: lower && times * lower, upper: upper && times * upper };
  const isExtrapolated = warnings.some(({ code }) => code === "beyond-data");
  return isExtrapolated
    ? { answer, doubt: "The data ends too soon to tell, so this is an extrapolation." }
    : { answer };
}

/** The feedback rests on the posterior that the headline speaks of, so the two never disagree. */
export function useSolution(scene: Scene, task: Task, law?: KnownLaw): Job<Solution> {
  const { shown, stale, jobs } = scene;
  const isLawFree = shown?.leads === "data" && task.ask !== "parameter";
  return jobs.use<Solution>({
    name: "Checking the guess",
    inputs: [shown, isLawFree, task.ask, task.of],
    wait: stale || shown?.partial,
    async run(engine, call) {
      const answered = shown as Answered;
      const flexible = isLawFree ? answered.flexible : undefined;
      const hazard = flexible ?? answered.hazard;
      const solution: Solution = {
        basis: flexible ? "From the data alone" : `Under the model (${modelName({ ...scene, shown: answered })})`,
        level: answered.request.level ?? 0.95,
        shapes: hazard.shapeProbabilities,
      };
      const [kind, turn] = rankTurns(hazard).find(([kind]) => TURNS[task.ask]?.includes(kind)) ?? [];
      if (kind && turn) {
        solution.turn = { kind, probability: turn.probability };
        solution.answer = { estimate: turn.median, lower: turn.lower, upper: turn.upper };
      } else if (!TURNS[task.ask] && task.ask !== "shape") {
        Object.assign(solution, await answerOf(engine, call, task, answered, flexible ?? answered.source));
      }
      if ((flexible ?? answered.posterior)?.diagnostics.converged === false) {
        solution.doubt = "The sampler has not converged, so this is unsure.";
      }
      return law ? { ...solution, truth: await truthOf(engine, call, task, law, kind) } : solution;
    },
  });
}
