import { markCurrent, type Marks } from '../menus/current';
import type { CurrentPage } from '../menus/current-page';
import { chooseCurrent } from './current-item';
import { outlineOf } from './outline';
import type { Plan } from './settings';
import { type Simulation, simulate } from './simulate';

export interface PageSimulation {
  readonly simulation: Simulation;
  readonly marks: Marks;
}

export function simulateOnPage(plan: Plan, page: CurrentPage): PageSimulation {
  const marks = markCurrent(plan.menu, page);
  return { marks, simulation: simulate(plan, chooseCurrent(outlineOf(plan.menu), marks, plan.filters.version)) };
}
