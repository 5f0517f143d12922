/** A pixel, in sensor coordinates from the top left. */
export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export type Rectangle = Point & Size;

export type Shape = ({ kind: "spot" } & Point) | ({ kind: "box" } & Rectangle);

export interface Region {
  id: string;
  name: string;
  shape: Shape;
}
