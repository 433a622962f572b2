// The names of the models that assume no law.
import type { LawFreeModel } from "../../types/law-free";

/** The models without a law. They are not among `models()`, since `fit` cannot take them. */
export const LAW_FREE_MODELS: readonly LawFreeModel[] = ["flexible", "piecewise"];

export const isLawFree = (model: unknown): model is LawFreeModel => LAW_FREE_MODELS.includes(model as LawFreeModel);
