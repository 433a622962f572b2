import { censoring } from "./censoring";
import { hazard } from "./hazard";
import { mcmc } from "./mcmc";
import { models } from "./models";
import { prior } from "./prior";
import { turningPoint } from "./turning-point";

export const LESSONS = [hazard, censoring, turningPoint, prior, mcmc, models];
