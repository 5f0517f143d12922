/** A plot as data, in the units that the user reads. All its text is plain. */
export interface Figure {
  /** Names the plot for screen readers, and heads its picture. */
  title: string;
  x: Axis;
  /** The first stands on the left, the others on the right. */
  y: Axis[];
  series: Series[];
  guides?: Guide[];
}

export type Span = [from: number, to: number];

export interface Axis {
  /** "Temperature". */
  label: string;
  /** "°C". */
  unit: string;
  /** "time" takes milliseconds since 1970, and shows the local clock. */
  scale?: "linear" | "log" | "time";
  /** Without it, the axis fits the data. */
  span?: Span;
  /** Of a value under the pointer. */
  decimals?: number;
}

export interface Series {
  name: string;
  /** As "#rrggbb". Without it, the theme's accent. */
  colour?: string;
  x: ArrayLike<number>;
  /** NaN breaks the line. */
  y: ArrayLike<number>;
  /** "bars" takes the middle of each as its x. */
  style?: "line" | "faint" | "dashed" | "points" | "bars";
  /** Into the figure's `y`. */
  axis?: number;
}

/** A line across the plot, such as a limit or the present frame. */
export interface Guide {
  /** "x" stands upright at that x. A number lies level on that y axis. */
  on: "x" | number;
  at: number;
  colour?: string;
}
