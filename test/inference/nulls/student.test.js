import { expect, test } from "vitest";
import { studentTwoTail } from "../../../src/inference/nulls/student.js";

test.each([
  [1, 12.7062],
  [2, 4.3027],
  [5, 2.5706],
  [30, 2.0423],
  [199, 1.972],
])("with %d degrees of freedom, the tables' %d leaves 5% outside", (degrees, t) =>
  expect(studentTwoTail(-t, degrees)).toBeCloseTo(0.05, 5),
);
