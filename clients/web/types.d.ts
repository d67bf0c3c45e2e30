import type { components } from "../typescript/src/schema.js";

type Schemas = components["schemas"];

declare global {
  type JobDocument = Schemas["Document"];
  type Stop = Schemas["Stop"];
  type Day = Schemas["Day"];
  type Job = Schemas["Job"];
  type JobPage = Schemas["JobPage"];
  type Solution = Schemas["Solution"];
  type Route = Schemas["Route"];
  type Visit = Schemas["Visit"];
  type Pause = NonNullable<Route["breaks"]>[number];
  type Place = Stop & { id: string };
  type Trip = Omit<JobDocument, "stops" | "days"> & { stops: Place[]; days: Day[] };
}
