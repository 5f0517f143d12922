import { InvalidArgumentError } from "commander";
import type { Point, Rectangle } from "../../core/measure/region";
import { DECIMAL } from "../../core/words";

// Parsers for commander's options. What they refuse is wrong usage.

type Parser<Value> = (text: string) => Value;

export function numberWithin(min: number, max: number): Parser<number> {
  return (text) => {
    const value = Number(text);
    if (DECIMAL.test(text) && value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Give a number from ${min} to ${max}.`);
  };
}

export function wholeNumber(min: number, max = Number.MAX_SAFE_INTEGER): Parser<number> {
  return (text) => {
    const value = Number(text);
    if (/^\d+$/.test(text) && value >= min && value <= max) return value;
    const range = max === Number.MAX_SAFE_INTEGER ? `${min} or more` : `from ${min} to ${max}`;
    throw new InvalidArgumentError(`Give a whole number, ${range}.`);
  };
}

export function point(text: string): Point {
  const [x, y] = pixelNumbers(text, 2);
  if (x === undefined || y === undefined) throw new InvalidArgumentError("Give X,Y in whole pixels, as in 80,60.");
  return { x, y };
}

export function rectangle(text: string): Rectangle {
  const [x = 0, y = 0, width, height] = pixelNumbers(text, 4);
  if (!width || !height) {
    throw new InvalidArgumentError("Give X,Y,W,H in whole pixels, with W and H above 0, as in 10,10,40,30.");
  }
  return { x, y, width, height };
}

/** For an option that may be given several times. */
export function repeated<Value>(parse: Parser<Value>): (text: string, earlier?: Value[]) => Value[] {
  return (text, earlier = []) => [...earlier, parse(text)];
}

function pixelNumbers(text: string, count: number): number[] {
  const parts = text.split(",").map((part) => part.trim());
  return parts.length === count && parts.every((part) => /^\d{1,9}$/.test(part)) ? parts.map(Number) : [];
}
