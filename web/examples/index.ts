// The example data sets, each with its source.
import aarset from "./aarset.csv?raw";
import appliances from "./appliances.csv?raw";
import badBatch from "./bad-batch.csv?raw";
import canchoSimulated from "./cancho-simulated.csv?raw";
import headNeck from "./head-neck.csv?raw";
import leukaemia from "./leukaemia.csv?raw";
import mazucheliSimulated from "./mazucheli-simulated.csv?raw";
import repairs from "./repairs.csv?raw";
import testStopped from "./test-stopped.csv?raw";
import voltage from "./voltage.csv?raw";

export type Example = {
  id: string;
  name: string;
  unit: string;
  /** What the data is, and whose. */
  credit: string;
  text: string;
  covariates?: string[];
  /** Default "parts". */
  about?: "patients";
};

export const EXAMPLES: Example[] = [
  {
    id: "appliances",
    name: "Appliances",
    unit: "thousand cycles",
    credit: "Electrical appliances on a life test. Lawless (2003), p.\u00a0112.",
    text: appliances,
  },
  {
    id: "aarset",
    name: "Aarset’s devices",
    unit: "hours",
    credit: "Devices on a life test. Aarset (1987).",
    text: aarset,
  },
  {
    id: "head-neck",
    name: "Head and neck cancer",
    unit: "days",
    credit: "Arm A of a head-and-neck cancer trial. Efron (1988).",
    text: headNeck,
    about: "patients",
  },
  {
    id: "leukaemia",
    name: "Leukaemia, by age",
    unit: "months",
    credit: "Patients with acute myeloid leukaemia. Lee (1992), as printed by Niyama et al., who mark no censoring.",
    text: leukaemia,
    about: "patients",
    covariates: ["age"],
  },
  {
    id: "voltage",
    name: "Voltage devices",
    unit: "thousand cycles",
    credit: "Devices tracked in the field. Meeker and Escobar (1998), p.\u00a0383.",
    text: voltage,
  },
  {
    id: "test-stopped",
    name: "Stopped test",
    unit: "",
    credit: "A life test. Murthy, Xie and Jiang (2004), p.\u00a0154.",
    text: testStopped,
  },
  {
    id: "mazucheli-simulated",
    name: "Simulated peak",
    unit: "",
    credit: "Drawn from an exponentiated Weibull with shape 0.8, power 4 and scale 1. Mazucheli et al. (2012).",
    text: mazucheliSimulated,
  },
  {
    id: "cancho-simulated",
    name: "Simulated bathtub",
    unit: "",
    credit: "Drawn from an exponentiated Weibull with shape 2, power 0.3 and scale 1. Cancho et al. (1998).",
    text: canchoSimulated,
  },
  {
    id: "bad-batch",
    name: "Simulated bad batch",
    unit: "months",
    credit: "Warranty returns, drawn with a constant rate that is three times as high for the first five shipments.",
    text: badBatch,
  },
  {
    id: "repairs",
    name: "Simulated repairs",
    unit: "days",
    credit: "Twelve pumps, drawn with a rate of repairs that triples at six years. P4 and P9 fail 3.5 times as often.",
    text: repairs,
  },
];

export function findExample(id: string | null): Example | undefined {
  return EXAMPLES.find((example) => example.id === id);
}
