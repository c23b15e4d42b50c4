// Wires the controls and the views to a run, and keeps its clock.

import { DEFAULT } from "./choice.js";
import { ChoiceForm } from "./choice-form.js";
import { DemandView } from "./demand-view.js";
import { DigitsView } from "./digits-view.js";
import { byId, counted, setText } from "./dom.js";
import { EvennessView } from "./evenness-view.js";
import { Link } from "./link.js";
import { drawRace } from "./race-view.js";
import { RSocketError } from "./rsocket.js";
import { Run } from "./run.js";
import { drawStatus } from "./status-view.js";
import { drawWalk } from "./walk-view.js";

const TICK_MILLIS = 62;
const POLL_MILLIS = 200;

/** Time beyond this between two ticks is not made up for: the device slept, or is too busy. */
const LONGEST_TICK_MILLIS = 500;

const playButton = byId("play", HTMLButtonElement);
const stepButton = byId("step", HTMLButtonElement);
const slider = byId("speed", HTMLInputElement);

const link = new Link(connected);
const demandView = new DemandView();
const digitsView = new DigitsView(() => run.show(digitsView.picked));
const evennessView = new EvennessView();
const choiceForm = new ChoiceForm(link, begin);

let run = new Run(link, DEFAULT, speed());
let playing = !matchMedia("(prefers-reduced-motion: reduce)").matches;
let lastTick = performance.now();

/** The bits at which the pictures were last drawn; -1 has them drawn again. */
let drawn = { race: -1, walk: -1 };

playButton.onclick = () => setPlaying(!playing);
stepButton.onclick = () => {
  setPlaying(false);
  run.step();
  setText(byId("announcer", HTMLElement), `Requested ${counted(run.requested, "bit")}.`);
};
slider.oninput = setSpeed;
byId("restart", HTMLButtonElement).onclick = () => choiceForm.current && begin(run.choice);
addEventListener("resize", redraw);
matchMedia("(prefers-color-scheme: dark)").onchange = redraw;

setPlaying(playing);
setSpeed();
setInterval(tick, TICK_MILLIS);
poll();

async function connected() {
  run.resume();
  if (!choiceForm.current) {
    await choiceForm.loadAddress();
  }
}

/** @param {import("./choice.js").Choice} choice */
function begin(choice) {
  if (choice.prefix !== "") {
    digitsView.pick(choice.prefixBase);
  }
  run.cancel();
  run = new Run(link, choice, speed());
  run.show(digitsView.picked);
  document.body.dataset.number = choice.number;
  demandView.forget();
  redraw();
}

/** @param {boolean} value */
function setPlaying(value) {
  playing = value;
  setText(playButton, playing ? "Pause" : "Play");
}

function speed() {
  return 4 ** slider.valueAsNumber;
}

function setSpeed() {
  run.speed = speed();
  const bits = counted(speed(), "bit");
  slider.setAttribute("aria-valuetext", `${bits} a second`);
  setText(byId("speed-value", HTMLElement), `${bits}/s`);
  setText(stepButton, `Step ${bits}`);
}

function redraw() {
  drawn = { race: -1, walk: -1 };
}

function tick() {
  const millis = Math.min(performance.now() - lastTick, LONGEST_TICK_MILLIS);
  lastTick = performance.now();
  // Nobody is watching a hidden tab, so it makes no demand.
  if (document.hidden) {
    return;
  }
  run.play(playing && choiceForm.current ? millis / 1000 : 0);
  drawStatus(link, run);
  demandView.draw(run, playing);
  digitsView.draw(run);
  evennessView.draw(run);
  if (drawn.race !== run.race.bits) {
    drawRace(run.race);
  }
  if (drawn.walk !== run.walk.bits) {
    drawWalk(run.walk);
  }
  drawn = { race: run.race.bits, walk: run.walk.bits };
}

async function poll() {
  const asked = run;
  try {
    if (!document.hidden) {
      asked.computed = (await link.info(asked.choice)).bitsComputed;
    }
  } catch (error) {
    // The figure is unknown for now. The status view says why.
    asked.computed = undefined;
    if (!(error instanceof RSocketError)) {
      throw error;
    }
  } finally {
    setTimeout(poll, POLL_MILLIS);
  }
  if (!document.hidden && run.computed !== undefined) {
    demandView.record(run.requested, run.computed);
  }
}
