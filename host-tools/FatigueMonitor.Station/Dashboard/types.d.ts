// What the station's API gives. Optional members are missing from minimal reports.

interface Point {
  name?: string;
  model?: string;
  limit?: number;
  priorDamage?: number;
  carried?: number;
  cycles?: number;
  damage: Record<string, number>;
  fNp?: number;
  gauges?: string[];
}
interface Report {
  ledger?: string;
  changeCount?: number;
  synthetic?: boolean;
  warnings?: string[];
  seconds?: number;
  coverage?: number;
  load?: number;
  points: Point[];
}
interface Forecast {
  windowSeconds: number;
  usedPerHour: number | null;
  remainingSeconds: number | null;
  remainingCycles: number | null;
  runningShare: number;
  runsOutAt: string | null;
  recent: Forecast | null;
}

type Thresholds = Record<"damage" | "damagePerHour" | "lifeHours" | "silenceSeconds" | "coverage", number | null>;

interface Part {
  name: string | null;
  place: string | null;
  notes: string | null;
  thresholds: Thresholds | null;
}
interface HistoryEntry {
  time: string;
  series: number;
  points: { cycles: number; damage: Record<string, number> }[];
}
interface Device {
  id: string;
  report: Report;
  presence: "live" | "offline" | "silent" | "unheard";
  secondsSinceHeard: number | null;
  used: number;
  alarms: string[];
  warnings: string[];
  forecasts: Forecast[];
  previousLedger: HistoryEntry | null;
  part: Part;
  thresholds: Thresholds;
  carried: number[];
  ledgerQuestion: "unanswered" | "same-part" | "new-part" | null;
}
interface Summary extends Pick<Device, "id" | "presence" | "secondsSinceHeard" | "alarms" | "warnings" | "forecasts"> {
  name: string | null;
  place: string | null;
  used: number | null;
  isStalled: boolean;
  isSynthetic?: boolean;
  model?: string | null;
  point?: string | null;
}

interface Fleet {
  total: number;
  placesLeft: number;
  activeAlarms: number;
  problems: string[];
  devices: Summary[];
}
interface Alarm {
  id: string;
  device: string;
  message: string;
  raisedAt: string;
  clearedAt: string | null;
  acknowledgedAt: string | null;
}
interface Picture {
  svg: string;
  caption: string;
}

interface HistoryPicture extends Picture {
  shown: number[];
  known: number[];
  pixels: number[];
  runningShare: number;
}

interface Load {
  description: string | null;
  rule: string;
  pictures: Record<"spectrum" | "matrix" | "loop", Picture | null> & {
    largestRangeMPa: number | null;
    summary: string | null;
  };
}

interface Trend {
  seconds: number;
  growth: number;
  percents: number[];
}

interface LoopEvent {
  point: number;
  time: string;
  isTimeKnown: boolean;
  seconds: number;
  model: string;
  damage: number;
  rangeMPa: number | null;
}

interface Trace {
  seconds: number[];
  microstrain: (number | null)[][];
}

interface Run {
  number: number;
  name: string | null;
  outcome: string | null;
  startedAt: string;
  endedAt: string | null;
  seconds: number;
  points: { model: string; limit: number; cycles: number; damage: number }[];
}

interface FailureSums {
  model: string;
  specimens: number;
  least: number;
  geometricMean: number;
  most: number;
}

interface RunList {
  runs: Run[];
  atFailure: FailureSums | null;
}

/** Fetches and shows a page's news, and gives the station's own problems. */
type Refresh = () => Promise<string[]>;
