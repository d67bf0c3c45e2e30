import type { components } from "../typescript/src/schema.js";

type Schemas = components["schemas"];

declare global {
  type JobDocument = Schemas["Document"];
  type Stop = Schemas["Stop"];
  type Day = Schemas["Day"];
  type Break = Schemas["Break"];
  type Job = Schemas["Job"];
  type JobPage = Schemas["JobPage"];
  type Solution = Schemas["Solution"];
  type Route = Schemas["Route"];
  type Visit = Schemas["Visit"];
  type Pause = Schemas["BreakTaken"];
  type Progress = Schemas["Progress"];
  type Position = { lat: number; lon: number };
  type Place = Stop & { id: string };

  /** A job document that names stops by id alone. It is never changed, only replaced. */
  type Trip = Omit<JobDocument, "stops" | "days"> & { stops: Place[]; days: Day[] };

  type Plan = {
    job: string;
    /** As it was planned. The plan is out of date once the state has another. */
    trip: Trip;
    solution: Solution;
    /** Once the search is over. */
    outcome?: { ending: string; trouble?: string; warnings: string[] };
    changes?: Schemas["Changes"];
    /** Each day's line, as latitudes and longitudes. */
    lines?: Record<number, [number, number][]>;
  };

  /** What the browser keeps of a trip, and what undo brings back. */
  type Work = {
    key: string;
    trip: Trip;
    plan: Plan | undefined;
    /** The categories whose interest the page has guessed. */
    assumed: string[];
    isExample: boolean;
  };

  type Filter = { text: string; category: string; status: string; order: string; most: number };

  type State = Work & {
    undo: { label: string; work: Work }[];
    redo: { label: string; work: Work }[];
    /** Why the browser could not keep the work, or empty. */
    storageFault: string;
    isSearching: boolean;
    seconds: number;
    /** The side panel's tab, and which part of the page a phone shows. */
    tab: "trip" | "likes" | "places";
    screen: "plan" | "map" | "setup";
    /** The index of the day that is shown, or -1 for all. */
    day: number;
    /** Ids of places, or empty. */
    chosen: string;
    hovered: string;
    filter: Filter;
    ticked: Set<string>;
    /** While the map waits for a click. */
    picking: { prompt: string; take: (picked: Place | Position) => void } | undefined;
  };
}
